import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Simulation, Snapshot } from '../dynamics/simulation.ts';
import { resolveSettings } from '../experiment/settings.ts';
import { warmedUp } from '../lessons/with-run.ts';
import { largestDifference } from '../math/arrays.ts';
import { alkaneMolecule, buildMolecule } from '../prepare/alkanes.ts';
import { buildPreset } from '../prepare/presets.ts';
import { testContext, withSimulation } from '../testing/backends.ts';
import { simulationOnDevice } from '../testing/gpu.ts';

// The solver for bodies is tested on both adapters in webgpu/step/blocks.test.ts. Lavapipe is slow to compile the step.

/** The planes share atoms with each other and with bonds to hydrogen. The ring of the tyrosine is by itself. */
const CHOICES = { rigid: 'each peptide plane; each ring in resname TYR', implicitSolvent: 'none', friction: 50 };

const hairpin = await warmedUp(await buildPreset('rigid-planes'), CHOICES, 20, testContext);

describe("rigid bodies in the device's step", () => {
  const settings = resolveSettings(hairpin, CHOICES);
  let simulation: Simulation;
  let start: Snapshot;

  beforeAll(async () => {
    simulation = await simulationOnDevice(hairpin, settings);
    start = await simulation.snapshot();
  });
  afterAll(() => simulation.dispose());

  async function play(run, thermostat, from, steps) {
    run.update({ ...settings, thermostat });
    await run.restore(from);
    await run.advance(steps);
    return { ...(await run.snapshot()), sample: await run.sample() };
  }

  it('are named in the notes', () => {
    expect(simulation.notes.join(' ')).toMatch(/SHAPE: 1 rigid body\. SHAPE: 8 rigid bodies with shared atoms/);
  });

  it.each(['none', 'langevin', 'nose-hoover-chain', 'andersen'])(
    "take the reference's steps: %s",
    async (thermostat) => {
      const { state, sample } = await play(simulation, thermostat, start, 10);
      const expected = await withSimulation(hairpin, CHOICES, (host) => play(host, thermostat, start, 10));
      expect(largestDifference(state.positions, expected.state.positions)).toBeLessThan(5e-6);
      expect(largestDifference(state.velocities, expected.state.velocities)).toBeLessThan(1e-3);
      expect(sample.conservedEnergy).toBeCloseTo(expected.sample.conservedEnergy, 1);
      expect(sample.constraintError).toBeLessThan(5e-6);
      expect(sample.constraintIterations).toBeLessThan(25);
    },
  );

  it('go on from a snapshot with the same bits', async () => {
    const midway = await play(simulation, 'andersen', start, 3);
    expect(await play(simulation, 'andersen', midway, 3)).toEqual(await play(simulation, 'andersen', start, 6));
  });

  it('are left to the host where sweeps would be slow', async () => {
    const chain = buildMolecule('Chain', alkaneMolecule(60));
    const tied = resolveSettings(chain, { constraints: 'all-angles', rigid: 'atom 1-4' });
    await expect(simulationOnDevice(chain, tied)).rejects.toThrow('do not run on the device');
  });
});
