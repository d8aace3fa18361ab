import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scale } from '../../math/vector.ts';
import { KJ_PER_KCAL, NM_PER_ANGSTROM } from '../../model/units.ts';
import { openUnitedFiles } from '../../prepare/unres/open-united.ts';
import { STAND_IN, UNRES_TERMS } from '../../prepare/unres/parameter-file.ts';
import { buildUnitedSystem } from '../../prepare/unres/united-system.ts';
import { withSimulation } from '../../testing/backends.ts';
import { CORPUS, hasCorpus } from '../../testing/corpus.ts';
import { UnresPotential } from './potential.ts';

/** The terms of six conformations, from a separate implementation of the stand-in in NumPy. */
const CHECKS = join(CORPUS, '../unres/standin-check-energies.json');

describe.runIf(existsSync(CHECKS))('with all weights 1', () => {
  it('has the terms of an independent implementation within 1e-4 kcal/mol', () => {
    const { weights, cases } = JSON.parse(readFileSync(CHECKS, 'utf8'));
    expect(cases.length).toBeGreaterThan(0);
    for (const { name, sequence, ca, sc, unweighted, total } of cases) {
      const trace = [...sequence].map((letter, k) => ({
        label: { name: letter, number: k + 1, insertionCode: '', chain: 'A' },
        letter,
        alphaCarbon: scale(ca[k], NM_PER_ANGSTROM),
        sideChain: scale(sc[k], NM_PER_ANGSTROM),
      }));
      const { system, state } = buildUnitedSystem(name, [trace], { ...STAND_IN, weights });
      const potential = new UnresPotential(system.united);
      potential.evaluate(state.positions, state.forces);
      for (const term of UNRES_TERMS) {
        expect(Math.abs(potential.energies[term] / KJ_PER_KCAL - unweighted[term]), `${name} ${term}`).toBeLessThan(
          1e-4,
        );
      }
      expect(Math.abs(potential.energy / KJ_PER_KCAL - total), name).toBeLessThan(1e-4);
    }
  });
});

describe.runIf(hasCorpus)('entries of the Protein Data Bank', () => {
  it.each([
    ['1BDD.pdb', 60],
    ['1CRN.cif', 46],
    ['1UBQ.pdb', 76],
    ['4PTI.pdb', 58],
  ])('runs %s as %i united residues', async (name, residues) => {
    const loaded = await openUnitedFiles([{ name, bytes: readFileSync(join(CORPUS, 'structures', name)) }], {});
    expect(loaded.system.topology.residues).toHaveLength(residues);
    expect(loaded.warnings.join().includes('disulfide')).toBe(/CRN|PTI/.test(name));
    await withSimulation(loaded, {}, async (simulation) => {
      await simulation.advance(200);
      expect((await simulation.sample()).temperature).toBeLessThan(400);
    });
  });
});
