import type { BackendName, Simulation } from '../../dynamics/simulation.ts';
import type { Profile } from '../../forces/forces.ts';
import type { LoadedSystem } from '../../model/state.ts';
import { reportProgress, type Task } from '../../model/task.ts';
import { nanosecondsPerDay, PS_PER_FS } from '../../model/units.ts';
import { type Context, createSimulation } from '../assemble.ts';
import { resolveSettings, type Settings } from '../settings.ts';

/** How fast one system ran, and at what cost. A figure that the back end does not have is absent. */
export interface Speed {
  readonly atoms: number;
  readonly backend: BackendName;
  readonly threads?: number;
  /** The steps that were timed. */
  readonly steps: number;
  readonly msPerStep: number;
  readonly nsPerDay: number;
  /** `msPerStep` by stage. What the back end does not account for is called "integration". */
  readonly stageMsPerStep: Readonly<Record<string, number>>;
  readonly bytesPerAtom?: number;
  readonly usefulPairShare?: number;
  readonly dispatchesPerStep?: number;
  readonly readBacksPerStep?: number;
}

/** Before the clock starts, a run gets this share of its time again to compile its code and size its lists. */
const WARM_UP_SHARE = 0.3;

/** One call of `advance` lasts about this long: enough to fill a GPU's queue, short enough to cancel. */
const SLICE_MS = 250;

interface Stretch {
  readonly steps: number;
  readonly ms: number;
}

/** Times about `seconds` of stepping, after a warm-up. The set-up is not timed. */
export async function measureSpeed(
  loaded: LoadedSystem,
  chosen: Partial<Settings>,
  seconds: number,
  context: Context,
): Promise<Speed> {
  const settings = resolveSettings(loaded, chosen);
  const simulation = await createSimulation(loaded, settings, { ...context, onProgress: undefined });
  try {
    const warmUp = await advanceFor(simulation, WARM_UP_SHARE * seconds, 1, { signal: context.signal });
    const before = await profileOf(simulation);
    const timed = await advanceFor(simulation, seconds, warmUp.steps, context);
    const after = await simulation.profile?.();
    const { atomCount } = simulation.topology;
    return {
      atoms: atomCount,
      backend: simulation.backend,
      steps: timed.steps,
      msPerStep: timed.ms / timed.steps,
      nsPerDay: nanosecondsPerDay(timed.steps * settings.timestep * PS_PER_FS, timed.ms),
      stageMsPerStep: {},
      ...(before && after && costsBetween(before, after, timed, atomCount)),
    };
  } finally {
    simulation.dispose();
  }
}

/** The profile, with the read-backs of the next look at it counted already, so that they are not charged to the steps. */
async function profileOf(simulation: Simulation): Promise<Profile | undefined> {
  const first = await simulation.profile?.();
  const second = await simulation.profile?.();
  if (first?.readBacks === undefined || second?.readBacks === undefined) return second;
  return { ...second, readBacks: 2 * second.readBacks - first.readBacks };
}

/** Steps until `seconds` have been spent stepping, starting with a slice of `firstSlice` steps. */
async function advanceFor(simulation: Simulation, seconds: number, firstSlice: number, task: Task): Promise<Stretch> {
  const wantedMs = 1000 * seconds;
  let [steps, ms, slice] = [0, 0, firstSlice];
  do {
    await reportProgress(task, 'Running', ms / wantedMs);
    const start = performance.now();
    await simulation.advance(slice);
    ms += performance.now() - start;
    steps += slice;
    slice = Math.min(4 * slice, Math.ceil((Math.min(SLICE_MS, wantedMs - ms) * steps) / ms));
  } while (ms < wantedMs);
  return { steps, ms };
}

function costsBetween(before: Profile, after: Profile, { steps, ms }: Stretch, atoms: number): Partial<Speed> {
  const perStep = (earlier = 0, later?: number): number | undefined =>
    later === undefined ? undefined : (later - earlier) / steps;
  const stages = Object.entries(after.stageMs).map(([stage, total]): [string, number] => [
    stage,
    (total - (before.stageMs[stage] ?? 0)) / steps,
  ]);
  const rest = stages.reduce((left, [, time]) => left - time, ms / steps);
  const stageMsPerStep = Object.fromEntries(stages);
  if (stages.length > 0) stageMsPerStep.integration = (stageMsPerStep.integration ?? 0) + Math.max(0, rest);
  return {
    threads: after.threads,
    stageMsPerStep,
    bytesPerAtom: after.bytes / atoms,
    usefulPairShare: after.usefulPairShare,
    dispatchesPerStep: perStep(before.dispatches, after.dispatches),
    readBacksPerStep: perStep(before.readBacks, after.readBacks),
  };
}
