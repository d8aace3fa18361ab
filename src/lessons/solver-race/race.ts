import { METHODS, type NamedMethod, titleOf } from '../../constraints/method-table.ts';
import { createSetupSolver, methodsThatApply } from '../../constraints/methods.ts';
import { planConstraints } from '../../constraints/plan-constraints.ts';
import type { ConstraintSet } from '../../constraints/solver.ts';
import { resolveSettings } from '../../experiment/settings.ts';
import { RandomSequence } from '../../math/random.ts';
import { InstabilityError } from '../../model/errors.ts';
import { defaultsOf } from '../../model/parameter.ts';
import { reportProgress, type Task } from '../../model/task.ts';
import type { Topology } from '../../model/topology.ts';
import { type Lane, runLane } from './lane.ts';
import { RACE_MOLECULES } from './molecules.ts';
import { type RaceOptions, raceParameters } from './parameters.ts';

export interface Race {
  readonly options: RaceOptions;
  readonly topology: Topology;
  /** The molecule at rest. */
  readonly before: Float64Array;
  /** False if no step of RATTLE's was found: the knock is too hard for forces along the old geometry. */
  readonly isSolvable: boolean;
  readonly lanes: readonly Lane[];
  /** The methods that cannot hold this molecule. */
  readonly absent: readonly { readonly title: string; readonly reason: string }[];
}

/** Displaces one molecule and lets every method that can hold it put it back, one iteration at a time. */
export async function runRace(chosen: Partial<RaceOptions>, task: Task = {}): Promise<Race> {
  const options = { ...defaultsOf(raceParameters), ...chosen };
  const molecule = RACE_MOLECULES[options.molecule];
  const loaded = await molecule.build(task);
  const { topology } = loaded.system;
  const { positions: start } = loaded.state;
  const set = planConstraints(loaded.system, start, resolveSettings(loaded, molecule.settings)).constraints;
  const before = convergedStep(set, start, start);
  const random = new RandomSequence(options.seed);
  const moved = before.map((x) => x + (options.displacement / Math.sqrt(3)) * random.gaussian());
  const course = { ...options, topology, set, before, moved, answer: convergedStep(set, before, moved) };

  const methods = methodsThatApply(set);
  const lanes: Lane[] = [];
  for (const method of methods) {
    await reportProgress(task, 'Racing', lanes.length / methods.length);
    lanes.push(runLane(method, course));
  }
  const absent = (Object.keys(METHODS) as NamedMethod[])
    .filter((method) => !methods.includes(method))
    .map((method) => ({
      title: titleOf(method),
      reason: `Holds only ${METHODS[method].description.replace(' (--rigid)', '')}.`,
    }));
  return { options, topology, before, isSolvable: !Number.isNaN(course.answer[0]), lanes, absent };
}

/** All NaN if there is none. */
function convergedStep(set: ConstraintSet, before: Float64Array, moved: Float64Array): Float64Array {
  const positions = moved.slice();
  try {
    createSetupSolver(set, { tolerance: 1e-14, maxIterations: 2000 }).projectPositions(before, positions);
    return positions;
  } catch (error) {
    if (error instanceof InstabilityError) return positions.fill(Number.NaN);
    throw error;
  }
}
