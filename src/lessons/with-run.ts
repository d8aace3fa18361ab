import type { Sample } from '../dynamics/sample.ts';
import type { Simulation } from '../dynamics/simulation.ts';
import { createSimulation, type OpenExperiment } from '../experiment/assemble.ts';
import { watch } from '../experiment/record.ts';
import { resolveSettings, type Settings } from '../experiment/settings.ts';
import type { LoadedSystem } from '../model/state.ts';
import type { StudyContext } from './lesson.ts';

/** Runs `use` on a new simulation and disposes of it. On `simd` unless told otherwise, so that results repeat anywhere. */
export async function withRun<Result>(
  loaded: LoadedSystem,
  chosen: Partial<Settings>,
  context: StudyContext,
  use: (simulation: Simulation, opened: OpenExperiment) => Promise<Result>,
): Promise<Result> {
  const settings = resolveSettings(loaded, { backend: 'simd', ...chosen });
  const simulation = await createSimulation(loaded, settings, context);
  try {
    return await use(simulation, { loaded, settings, simulation });
  } finally {
    simulation.dispose();
  }
}

export interface Schedule {
  /** Steps taken first, unrecorded. */
  readonly settle?: number;
  readonly steps: number;
  readonly interval: number;
}

export async function sampleRun(
  simulation: Simulation,
  { settle = 0, ...schedule }: Schedule,
  context: StudyContext,
): Promise<Sample[]> {
  await watch(simulation, { steps: settle, interval: settle, stage: 'Settling' }, context, async () => undefined);
  return watch(simulation, schedule, context, () => simulation.sample());
}

/** The samples of a new run. */
export function samplesOf(
  loaded: LoadedSystem,
  chosen: Partial<Settings>,
  schedule: Schedule,
  context: StudyContext,
): Promise<Sample[]> {
  return withRun(loaded, chosen, context, (simulation) => sampleRun(simulation, schedule, context));
}

/** One observable as a series; NaN where a run does not report it. */
export function seriesOf(samples: readonly Sample[], name: keyof Sample): number[] {
  return samples.map((sample) => sample[name] ?? Number.NaN);
}

/** The system as it is after `steps` of a run, for several runs to start from alike. */
export function warmedUp(
  loaded: LoadedSystem,
  chosen: Partial<Settings>,
  steps: number,
  context: StudyContext,
): Promise<LoadedSystem> {
  return withRun(loaded, chosen, context, async (simulation) => {
    await sampleRun(simulation, { settle: steps, steps: 0, interval: 1 }, context);
    const { state } = await simulation.snapshot();
    return { ...loaded, state, suggestedSettings: { ...loaded.suggestedSettings, minimize: false } };
  });
}
