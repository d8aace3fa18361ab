import { expect, it } from 'vitest';
import { resumeSimulation } from '../../experiment/assemble.ts';
import { readCheckpoint, writeCheckpoint } from '../../experiment/checkpoint.ts';
import { presetExperiment } from '../../experiment/experiment.ts';
import { watch } from '../../experiment/record.ts';
import { blockEstimate, standardDeviation } from '../../math/statistics.ts';
import { BOLTZMANN } from '../../model/units.ts';
import { alkaneMolecule, buildMolecule } from '../../prepare/alkanes.ts';
import { fillLattice } from '../../prepare/lattice.ts';
import { buildPreset } from '../../prepare/presets.ts';
import {
  benzeneMolecule,
  buildBenzenes,
  buildCarbonDioxide,
  carbonDioxideMolecule,
} from '../../prepare/rigid-molecules.ts';
import { waterMolecule } from '../../prepare/water.ts';
import { testContext, withSimulation } from '../../testing/backends.ts';

const samplesOf = (simulation, steps, interval) =>
  watch(simulation, { steps, interval }, {}, () => simulation.sample());
const eight = (model) => fillLattice('', model, 8, 0.2);
const RIGID = { rigid: 'each molecule' };

// Langevin's noise knows nothing of the count, so the kinetic energy that it leaves is an independent measure of it.
it.each([
  ['straight bodies', eight(carbonDioxideMolecule()), RIGID, 8 * 5],
  ['flat bodies', eight(benzeneMolecule()), RIGID, 8 * 6],
  ['flat bodies moved by splitting', eight(benzeneMolecule()), { ...RIGID, constraintMethod: 'splitting' }, 8 * 6],
  ['bodies that share atoms', buildMolecule('', alkaneMolecule(10)), { rigid: 'atom 1-4; atom 3-7; atom 7-10' }, 10],
  ['bodies with virtual sites', eight(waterMolecule('tip4pew')), { ...RIGID, flexibleWater: true }, 8 * 6],
  ['heavy water', eight(waterMolecule('tip3p', [2.014, 2.014])), {}, 8 * 6],
  ['semi-heavy water', eight(waterMolecule('tip3p', [1.008, 2.014])), { constraintMethod: 'm-rattle' }, 8 * 6],
  ['coupled triangles', eight(alkaneMolecule(5)), { constraints: 'all-angles' }, 8 * 8],
])('gives each degree of freedom of %s half a kT', async (_, loaded, chosen, freedom) => {
  const settings = { ...chosen, nonbonded: 'none', comRemoval: false, friction: 300, minimize: true };
  await withSimulation(loaded, settings, async (simulation) => {
    expect(simulation.degreesOfFreedom).toBe(freedom);
    const samples = await samplesOf(simulation, 2000, 4);
    const { value, standardError } = blockEstimate(
      samples.map(({ kineticEnergy }) => (2 * kineticEnergy) / (BOLTZMANN * 300)),
    );
    expect(standardError).toBeLessThan(0.8);
    expect(Math.abs(value - freedom)).toBeLessThan(4 * standardError);
    expect(Math.max(...samples.map(({ constraintError }) => constraintError))).toBeLessThan(3e-6);
  });
});

it.each(['shape', 'm-rattle', 'splitting'])('conserves energy to second order with %s', async (constraintMethod) => {
  const settings = { constraintMethod, thermostat: 'none', constraintTolerance: 1e-11 };
  const fluctuationAt = (timestep) =>
    withSimulation(buildBenzenes(4), { ...settings, timestep }, async (simulation) =>
      standardDeviation(
        (await samplesOf(simulation, 400 / timestep, 8 / timestep)).map(({ totalEnergy }) => totalEnergy),
      ),
    );
  expect((await fluctuationAt(4)) / (await fluctuationAt(2))).toBeCloseTo(4, 0);
});

it('keeps a body of several molecules whole under a barostat', async () => {
  const settings = {
    rigid: 'resid 1-2; each molecule',
    pressure: 2000,
    barostatTime: 0.1,
    minimize: false,
    timestep: 1,
    backend: 'simd',
  };
  await withSimulation(buildCarbonDioxide(108), settings, async (simulation) => {
    const samples = await samplesOf(simulation, 22, 1);
    expect(Math.abs(samples.at(-1).volume / samples[0].volume - 1)).toBeGreaterThan(1e-3);
    expect(Math.max(...samples.map(({ constraintError }) => constraintError))).toBeLessThan(1e-12);
  });
});

it('mixes methods, says so, and resumes from a checkpoint of a minimised run bit for bit', async () => {
  const peptide = await buildPreset('alanine-dipeptide');
  const chosen = { rigid: 'each peptide plane', constraints: 'all-bonds', constraintMethod: 'lincs', minimize: true };
  await withSimulation(peptide, chosen, async (simulation, settings) => {
    expect(simulation.notes).toContain(
      'SHAPE: 2 rigid bodies with shared atoms, in an outer loop with LINCS for 11 distances.',
    );
    expect(simulation.annotations.rigidParts.filter((part) => part >= 0)).toHaveLength(11);
    await samplesOf(simulation, 10, 3);
    const file = writeCheckpoint({
      experiment: presetExperiment('alanine-dipeptide', chosen),
      snapshot: await simulation.snapshot(),
    });
    const resumed = await resumeSimulation(peptide, settings, readCheckpoint(file, 'run').snapshot, testContext);
    await simulation.advance(10);
    await resumed.advance(10);
    expect((await resumed.snapshot()).state.positions).toEqual((await simulation.snapshot()).state.positions);
    resumed.dispose();
  });
});

it('reports the virial of the forces that keep a free body from flying apart: minus twice its energy', async () => {
  await withSimulation(buildBenzenes(1), {}, async (simulation) => {
    const { constraintVirial, kineticEnergy } = await simulation.sample();
    expect(constraintVirial / kineticEnergy).toBeCloseTo(-2, 4);
  });
});

it('samples the share of each method in a mixed system', async () => {
  await withSimulation(await buildPreset('alanine-dipeptide'), { rigid: 'atom 1-7' }, async (simulation) => {
    await simulation.advance(3);
    const sample = await simulation.sample();
    expect((sample['shake:virial'] + sample['shape:virial']) / sample.constraintVirial).toBeCloseTo(1, 6);
    expect(Math.max(sample['shake:error'], sample['shape:error'])).toBe(sample.constraintError);
  });
});

it('stops and names the atoms when a body turns too far in one step', async () => {
  const run = withSimulation(
    buildMolecule('', carbonDioxideMolecule()),
    { ...RIGID, temperature: 5000, timestep: 100, thermostat: 'none' },
    (simulation) => simulation.advance(1),
  );
  await expect(run).rejects.toThrow(/linear method found no solution at O1 of CO2 1.*time step/);
});
