import { describe, expect, it, onTestFinished } from 'vitest';
import { nodePlatform } from '../../cli/node-platform.ts';
import { filesExperiment } from '../../experiment/experiment.ts';
import { loadSystem } from '../../experiment/load-system.ts';
import { watch } from '../../experiment/record.ts';
import { resolveSettings } from '../../experiment/settings.ts';
import { mean } from '../../math/statistics.ts';
import { PS_PER_NS } from '../../model/units.ts';
import { fillLattice } from '../../prepare/lattice.ts';
import { benzeneMolecule } from '../../prepare/rigid-molecules.ts';
import { buildWaterBox } from '../../prepare/water-box.ts';
import { hasCorpus, readCorpusCase } from '../../testing/corpus.ts';
import { simulationOnDevice } from '../../testing/gpu.ts';

if (process.env.LAVAPIPE_DRIVER) process.env.VK_ICD_FILENAMES ??= process.env.LAVAPIPE_DRIVER;

const withDefaultLimits = {
  ...nodePlatform,
  async requestAdapter() {
    const adapter = await nodePlatform.requestAdapter();
    const { info, features, limits } = adapter;
    return {
      info,
      features,
      limits,
      requestDevice: ({ requiredFeatures }) => adapter.requestDevice({ requiredFeatures }),
    };
  },
};

describe('webgpu', { timeout: 1_800_000 }, () => {
  it.runIf(hasCorpus).each(['h-bonds', 'all-bonds'])('holds a solvated peptide for 10 ps: %s', async (constraints) => {
    const loaded = await loadSystem(filesExperiment(readCorpusCase('amber-ala2-pme').files));
    const settings = resolveSettings(loaded, { nonbonded: 'reaction-field', friction: 10, constraints });
    const simulation = await simulationOnDevice(loaded, settings);
    onTestFinished(() => simulation.dispose());
    const samples = await watch(simulation, { steps: 5000, interval: 20 }, {}, () => simulation.sample());
    const temperatures = samples.slice(samples.length / 2).map((sample) => sample.temperature);
    expect(Math.max(...samples.map((sample) => sample.constraintError))).toBeLessThan(2e-5);
    expect(Math.abs(mean(temperatures) / 300 - 1)).toBeLessThan(0.02);
  });

  it.each([
    ['water', () => buildWaterBox('spce', 216), {}],
    ['benzene', () => fillLattice('Benzene', benzeneMolecule(), 64, 0.1), { rigid: 'each molecule' }],
  ])('neither heats nor cools freely spinning %s by its rounding', async (_, build, chosen) => {
    const gas = structuredClone(await build());
    for (const strengths of [gas.system.charges, gas.system.lennardJones.c6, gas.system.lennardJones.c12])
      strengths.fill(0);
    const settings = resolveSettings(gas, { ...chosen, nonbonded: 'reaction-field', cutoff: 0.2, thermostat: 'none' });
    const simulation = await simulationOnDevice(gas, settings);
    onTestFinished(() => simulation.dispose());
    for (const thermostat of ['none', 'nose-hoover-chain']) {
      simulation.update({ ...settings, thermostat, temperature: 310, couplingTime: 0.5 });
      const start = await simulation.sample();
      await simulation.advance(2000);
      const { conservedEnergy, time } = await simulation.sample();
      const gain = (conservedEnergy - start.conservedEnergy) / simulation.degreesOfFreedom;
      // A tenth of what real water is allowed, in kJ/mol/ns for each degree of freedom.
      expect(Math.abs((gain * PS_PER_NS) / (time - start.time))).toBeLessThan(0.002);
    }
  });

  it('runs over 100,000 atoms with PME in the default limits, with little memory and waste', async () => {
    const water = await buildWaterBox('spce', 884, [2, 4, 5]);
    const settings = resolveSettings(water, { backend: 'webgpu', nonbonded: 'pme' });
    const simulation = await simulationOnDevice(water, settings, withDefaultLimits);
    onTestFinished(() => simulation.dispose());
    const before = await simulation.profile();
    await simulation.advance(4);
    const { bytes, usefulPairShare, dispatches } = await simulation.profile();
    expect(bytes / simulation.topology.atomCount).toBeLessThan(2000);
    expect(usefulPairShare).toBeGreaterThan(0.35);
    expect((dispatches - before.dispatches) / 4).toBeLessThan(20);
  });
});
