import { expect } from 'vitest';
import { jointCosine } from '../analysis/bead-statistics.ts';
import type { Sample } from '../dynamics/sample.ts';
import type { Simulation } from '../dynamics/simulation.ts';
import { openExperiment } from '../experiment/assemble.ts';
import { readCheckpoint, writeCheckpoint } from '../experiment/checkpoint.ts';
import { presetExperiment } from '../experiment/experiment.ts';
import type { Settings } from '../experiment/settings.ts';
import { type Estimate, estimateMean, mean } from '../math/statistics.ts';
import { buildPreset } from '../prepare/presets.ts';
import { testContext, withSimulation } from './backends.ts';

/** Runs `use` on a preset that the settings have shaped. */
export async function withChains<Result>(
  preset: string,
  settings: Partial<Settings>,
  use: (simulation: Simulation, settings: Settings) => Promise<Result>,
): Promise<Result> {
  return withSimulation(await buildPreset(preset, {}, settings), settings, use);
}

export const positionsOf = async (simulation: Simulation): Promise<Float64Array> =>
  (await simulation.snapshot()).state.positions;

/** A number read off one chain. */
export type ChainMeasure = (positions: Float64Array) => number;

/** The mean of a power of the cosine over a chain's joints. */
export function cosineMoment(power: number): ChainMeasure {
  return (positions) =>
    mean(Array.from({ length: positions.length / 3 - 2 }, (_, joint) => jointCosine(positions, joint + 1) ** power));
}

/** Over `looks` intervals, after `settle` steps, with errors from the scatter between chains of `beads`. */
export async function averagesOf(
  simulation: Simulation,
  beads: number,
  { settle, looks, interval }: { settle: number; looks: number; interval: number },
  measures: readonly ChainMeasure[],
): Promise<Estimate[]> {
  const chains = simulation.topology.atomCount / beads;
  const averages = measures.map(() => new Float64Array(chains));
  await simulation.advance(settle);
  for (let look = 0; look < looks; look++) {
    await simulation.advance(interval);
    const positions = await positionsOf(simulation);
    for (let chain = 0; chain < chains; chain++) {
      const own = positions.subarray(3 * beads * chain, 3 * beads * (chain + 1));
      for (const [n, measure] of measures.entries()) averages[n][chain] += measure(own) / looks;
    }
  }
  return averages.map(estimateMean);
}

/** Within four standard errors, and precise enough to be told from `rival`. */
export function expectEstimate({ value, standardError }: Estimate, exact: number, rival: number): void {
  expect(Math.abs(value - exact)).toBeLessThan(4 * standardError);
  expect(Math.abs(value - rival)).toBeGreaterThan(4 * standardError);
}

/** A run that is looked at, changed, saved and resumed against one that only has the same `change`. */
export async function expectExactResume(
  preset: string,
  chosen: Partial<Settings>,
  change: Partial<Settings>,
): Promise<void> {
  const endOf = async (simulation: Simulation): Promise<[Float64Array, Float64Array, Sample]> => {
    const { positions, velocities } = (await simulation.snapshot()).state;
    // The RMSD is from the chains as they would be built now, which follows the stiffness.
    return [positions, velocities, { ...(await simulation.sample()), rmsd: 0 }];
  };
  const [bytes, whole] = await withChains(preset, chosen, async (simulation, settings) => {
    await simulation.advance(7);
    const changed = { ...settings, ...change };
    simulation.update(changed);
    await simulation.advance(6);
    const saved = writeCheckpoint({
      experiment: presetExperiment(preset, changed),
      snapshot: await simulation.snapshot(),
    });
    await simulation.advance(30);
    return [saved, await endOf(simulation)] as const;
  });
  const { experiment, snapshot } = readCheckpoint(bytes, 'checkpoint');
  const { simulation } = await openExperiment(experiment, testContext, snapshot);
  try {
    for (const steps of [1, 12, 17]) {
      await simulation.sample();
      await simulation.advance(steps);
    }
    expect(await endOf(simulation)).toEqual(whole);
  } finally {
    simulation.dispose();
  }
}
