import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../experiment/settings.ts';
import { potentialEnergyOf } from '../forces/forces.ts';
import { Element } from '../model/elements.ts';
import { netCharge } from '../model/system.ts';
import { singlePointOf, withSimulation } from '../testing/backends.ts';
import { scratchFolder } from '../testing/cli.ts';
import { CORPUS, hasCorpus } from '../testing/corpus.ts';
import { forceErrors } from '../testing/force-errors.ts';
import { openmmDataFolder } from '../testing/openmm-data.ts';
import { runPython } from '../testing/python.ts';
import { fileOfText, openPdbLines, pdbLinesOf } from '../testing/structures.ts';
import { openFiles } from './open-files.ts';
import { buildPeptide } from './peptide.ts';

const SCRIPT = 'tools/openmm-bare-structure.py';
const AMBER14 = ['amber14-all.xml', 'amber14/tip3p.xml'];
const fileAt = (folder, name) => ({ name, bytes: readFileSync(join(folder, name)) });

/** Both programs read the same PDB file, and evaluate it without a cutoff. */
async function expectOpenmmsForces(lines, openmmFiles, settings = {}, ...files) {
  const path = scratchFolder()('structure.pdb');
  writeFileSync(path, lines.join('\n'));
  const expected = JSON.parse(await runPython(SCRIPT, ['energy', path, ...openmmFiles]));
  const loaded = await openPdbLines(lines, settings, ...files);
  const { tally, forces } = await singlePointOf(loaded, { nonbonded: 'none' });
  expect(loaded.warnings).toEqual([]);
  expect(potentialEnergyOf(tally) / expected.energy).toBeCloseTo(1, 6);
  expect(forceErrors(forces, expected.forces).rms).toBeLessThan(1e-6);
}

describe.each([
  ['DNA', ['DA5', 'DC', 'DG', 'DT3']],
  ['RNA', ['G5', 'A', 'C', 'U3']],
])('a strand of %s', (_, templates) => {
  const strand = runPython(SCRIPT, ['strand', ...templates]).then((text) => text.split('\n'));

  it.each([
    ['amber14', AMBER14],
    ['amber96', ['amber96.xml']],
  ])("has OpenMM's forces with %s", async (forceField, files) =>
    expectOpenmmsForces(await strand, files, { forceField }),
  );

  it('gets its hydrogens back, under the names of old entries too', async () => {
    const whole = await openPdbLines(await strand);
    const heavy = (await strand).filter((line) => line.startsWith('ATOM') && line.slice(76, 78) !== ' H');
    const loaded = await openPdbLines(
      heavy.map((line) =>
        line
          .replace("'", '*')
          .replace(/OP(\d)/, 'O$1P')
          .replace(/ D([ACGT]) /, '  $1 '),
      ),
    );
    expect(loaded.system.charges).toEqual(whole.system.charges);
    const [before, after] = await Promise.all([whole, loaded].map(async (one) => (await singlePointOf(one)).tally));
    expect(after.bond + after.angle).toBeLessThan(before.bond + before.angle + 60);
  });
});

describe('a peptide of every amino acid', () => {
  const SEQUENCE = 'ACDEFGHIKLMNPQRSTVWY';

  it.each([true, false])("has OpenMM's forces (caps: %s)", async (peptideCaps) =>
    expectOpenmmsForces(pdbLinesOf(await buildPeptide(SEQUENCE, { peptideCaps })), AMBER14),
  );

  it.each([[['amber99sbildn.xml', 'amber99_obc.xml']], [['amberfb15.xml']], [['amber14/protein.ff15ipq.xml']]])(
    "has OpenMM's forces with the user's %j",
    async (names) => {
      const files = names.map((name) => fileAt(openmmDataFolder(), name));
      await expectOpenmmsForces(pdbLinesOf(await buildPeptide(SEQUENCE)), names, { forceField: names[0] }, ...files);
    },
  );

  it.each(['tip4pew.xml', 'tip5p.xml'])("has OpenMM's forces in the water of %s", async (water) => {
    const model = fileAt(openmmDataFolder(), water);
    const settings = { ...DEFAULT_SETTINGS, forceField: 'amber96', solvate: true, padding: 0.3 };
    const solvated = await openFiles([fileOfText('a.fasta', '>a\nKG'), model], settings);
    await expectOpenmmsForces(pdbLinesOf(solvated), ['amber96.xml', water], { forceField: 'amber96' }, model);
  });

  it.each([
    ['charmm36.xml', 'CMAPTorsionForce'],
    ['amoeba2013.xml', 'AmoebaMultipoleForce'],
    ['swm4ndp.xml', 'DrudeForce'],
    ['implicit/obc2.xml', 'Script'],
  ])('is refused %s, for its %s', (name, term) =>
    expect(
      openFiles([fileOfText('a.fasta', '>a\nGG'), fileAt(openmmDataFolder(), name)], DEFAULT_SETTINGS),
    ).rejects.toThrow(term),
  );
});

describe.runIf(hasCorpus)('entries of the Protein Data Bank', () => {
  const folder = join(CORPUS, 'structures');
  const entries = hasCorpus ? Object.entries(JSON.parse(readFileSync(join(folder, 'structures.json'), 'utf8'))) : [];

  it.each(entries)("%s is prepared to OpenMM's counts, minimises and runs 2 ps", async (name, entry) => {
    const expected = entry.afterAddingOxt ?? entry;
    const loaded = await openFiles([fileAt(folder, name)], DEFAULT_SETTINGS);
    const { atomCount, residues, elements, bonds, atomResidues } = loaded.system.topology;
    const labelOf = (atom) => `${residues[atomResidues[atom]].chain}:${residues[atomResidues[atom]].number}`;
    const pairs = Array.from({ length: bonds.length / 2 }, (_, n) => [bonds[2 * n], bonds[2 * n + 1]]);
    expect(expected).toMatchObject({
      residues: residues.length,
      totalAtoms: atomCount,
      heavyAtoms: elements.filter((element) => element !== Element.hydrogen).length,
      disulfidePairs: pairs
        .filter((pair) => pair.every((atom) => elements[atom] === Element.sulfur))
        .map((pair) => pair.map(labelOf)),
    });
    expect(netCharge(loaded.system)).toBeCloseTo(expected.netCharge, 3);
    for (const [residue, count] of Object.entries(entry.removed))
      expect(loaded.warnings.join()).toContain(`${count} ${residue}`);
    for (const [label, tautomer] of Object.entries(expected.histidines)) {
      const names = loaded.system.topology.atomNames.filter((_, atom) => labelOf(atom) === label);
      expect(names.includes('HD1') ? 'HID' : 'HIE').toBe(tautomer);
    }
    expect((await openPdbLines(pdbLinesOf(loaded))).system.charges).toEqual(loaded.system.charges);

    await withSimulation(loaded, { backend: 'auto', minimize: true, timestep: 2, friction: 5 }, async (simulation) => {
      await simulation.advance(1000);
      expect(Math.abs((await simulation.sample()).temperature - 300)).toBeLessThan(60);
    });
  });
});
