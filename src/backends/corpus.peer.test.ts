import { describe, expect, it } from 'vitest';
import { filesExperiment } from '../experiment/experiment.ts';
import { loadSystem } from '../experiment/load-system.ts';
import { potentialEnergyOf } from '../forces/forces.ts';
import { netCharge } from '../model/system.ts';
import { BACKENDS, FAST_BACKENDS, singlePointOf } from '../testing/backends.ts';
import { corpusCaseNames, hasCorpus, readCorpusCase } from '../testing/corpus.ts';
import { corpusForceErrors, forceErrors } from '../testing/force-errors.ts';
import { runPython } from '../testing/python.ts';

const TERMS = ['bond', 'angle', 'torsion', 'nonbonded', 'solvation'];
/** The stored energies have six decimals. */
const LAST_DIGIT = 1e-6;

async function open(name) {
  const found = readCorpusCase(name);
  return {
    ...found,
    loaded: await loadSystem(filesExperiment(found.files, { ...found.settings, flexibleWater: true })),
  };
}

describe.runIf(hasCorpus)("OpenMM's stored results", () => {
  describe.each(corpusCaseNames())('%s', (name) => {
    it('on reference', async () => {
      const { loaded, settings, expected } = await open(name);
      expect(loaded.system.topology.atomCount).toBe(expected.atoms);
      expect(netCharge(loaded.system)).toBeCloseTo(expected.netCharge, 2);
      const { tally, forces } = await singlePointOf(loaded, { ...settings, ewaldTolerance: 1e-6 });
      const tolerance = settings.nonbonded === 'pme' ? 1e-5 : 1e-6;
      for (const term of TERMS) {
        const energy = expected.energyKjMol[term];
        expect(Math.abs(tally[term] - energy), term).toBeLessThan(tolerance * Math.abs(energy) + LAST_DIGIT);
      }
      expect(corpusForceErrors(forces, expected).rms).toBeLessThan(tolerance);
    });

    it.each(FAST_BACKENDS)('on %s', async (backend) => {
      const { loaded, settings, expected } = await open(name);
      const { tally, forces } = await singlePointOf(loaded, { ...settings, backend, ewaldTolerance: 1e-5 });
      const scale = TERMS.reduce((sum, term) => sum + Math.abs(expected.energyKjMol[term]), 0);
      expect(Math.abs(potentialEnergyOf(tally) - expected.energyKjMol.total)).toBeLessThan(1e-4 * scale);
      expect(corpusForceErrors(forces, expected).median).toBeLessThan(name === 'amber-ala2-vacuum' ? 2e-5 : 1e-4);
    });
  });
});

describe.runIf(hasCorpus)('OpenMM under a reaction field, with the dispersion correction', () => {
  it.each(['amber-ala2-pme', 'amber-trpzip2-octahedron-pme'])('%s', async (name) => {
    const { loaded, paths } = await open(name);
    const script = 'import runpy; runpy.run_path("tools/openmm-reaction-field.py", run_name="__main__")';
    const expected = JSON.parse(await runPython(script, [...paths, '0.9']));
    for (const backend of BACKENDS) {
      const { tally, forces } = await singlePointOf(loaded, { backend, nonbonded: 'reaction-field', cutoff: 0.9 });
      const errors = forceErrors(forces, expected.forcesKjMolNm);
      expect(Math.abs(potentialEnergyOf(tally) / expected.energyKjMol - 1), backend).toBeLessThan(
        backend === 'reference' ? 1e-6 : 1e-5,
      );
      if (backend === 'reference') expect(errors.rms).toBeLessThan(1e-6);
      else expect(errors.median, backend).toBeLessThan(2e-5);
    }
  });
});
