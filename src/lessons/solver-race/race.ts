import { largestConstraintError } from '../../constraints/coupled-groups.ts';
import { type NamedMethod, titleOf } from '../../constraints/method-table.ts';
import { createSetupSolver, MixedSolver, methodsThatApply, shareOutConstraints } from '../../constraints/methods.ts';
import { planConstraints } from '../../constraints/plan-constraints.ts';
import { rigidPartsOf } from '../../constraints/rigid-body.ts';
import type { ConstraintSet } from '../../constraints/solver.ts';
import { resolveSettings } from '../../experiment/settings.ts';
import { largestDifference } from '../../math/arrays.ts';
import { RandomSequence } from '../../math/random.ts';
import type { Chart } from '../../model/chart.ts';
import { InstabilityError } from '../../model/errors.ts';
import { reportProgress, type Task } from '../../model/task.ts';
import type { Topology } from '../../model/topology.ts';
import { RACE_MOLECULES, type RaceMoleculeName } from './molecules.ts';

export interface RaceOptions {
  readonly molecule: RaceMoleculeName;
  /** How far each atom is knocked, root mean square (nm). A real step moves a hydrogen by about 0.005. */
  readonly displacement: number;
  /** Picks the directions. */
  readonly seed?: number;
  readonly tolerance?: number;
  readonly maxIterations?: number;
}

/** Where a method stands after some iterations. */
export interface Standing {
  readonly positions: Float32Array;
  /** The largest relative error of a length or a shape, measured alike for all methods. */
  readonly residual: number;
  /**
   * The largest distance of a coordinate from RATTLE's converged step (nm); NaN if there is no such step. SHAPE has no
   * residual from its first iteration on, and FALCO none at its end, yet neither need be there.
   */
  readonly distance: number;
}

export interface Lane {
  readonly method: NamedMethod;
  readonly title: string;
  /** `unfinished` ran out of iterations; `failed` found no solution, and its standings end before that. */
  readonly outcome: 'converged' | 'unfinished' | 'failed';
  /** After 0, 1, 2... iterations. */
  readonly standings: readonly Standing[];
}

export interface Race {
  readonly topology: Topology;
  /** The molecule at rest. */
  readonly before: Float32Array;
  /** The distances held, as flat pairs of atoms. */
  readonly heldPairs: Int32Array;
  readonly rigidParts?: Int32Array;
  readonly lanes: readonly Lane[];
}

interface Course {
  readonly set: ConstraintSet;
  readonly before: Float64Array;
  readonly moved: Float64Array;
  readonly tolerance: number;
  readonly maxIterations: number;
  standingAt(positions: Float64Array): Standing;
}

/** Displaces one molecule and lets every method that can hold it put it back, one iteration at a time. */
export async function runRace(options: RaceOptions, task: Task = {}): Promise<Race> {
  const { displacement, seed = 1, tolerance = 1e-12, maxIterations = 60 } = options;
  const molecule = RACE_MOLECULES[options.molecule];
  const loaded = await molecule.build(task);
  const { positions: start } = loaded.state;
  const set = planConstraints(loaded.system, start, resolveSettings(loaded, molecule.settings)).constraints;
  const before = convergedStep(set, start, start);
  const random = new RandomSequence(seed);
  const moved = before.map((x) => x + (displacement / Math.sqrt(3)) * random.gaussian());
  const answer = convergedStep(set, before, moved);
  const standingAt = (positions: Float64Array): Standing => ({
    positions: Float32Array.from(positions),
    residual: largestConstraintError(set, positions),
    distance: largestDifference(positions, answer),
  });

  const methods = methodsThatApply(set);
  const lanes: Lane[] = [];
  for (const method of methods) {
    await reportProgress(task, 'Racing', lanes.length / methods.length);
    lanes.push({
      method,
      title: titleOf(method),
      ...runLane(method, { set, before, moved, tolerance, maxIterations, standingAt }),
    });
  }
  const { topology } = loaded.system;
  return {
    topology,
    before: Float32Array.from(before),
    heldPairs: set.distances.atoms,
    rigidParts: rigidPartsOf(set),
    lanes,
  };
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

/** Solvers keep no record of their way, so each standing comes from a new solver that is allowed one iteration more. */
function runLane(method: NamedMethod, course: Course): Pick<Lane, 'outcome' | 'standings'> {
  const { set, before, moved, tolerance } = course;
  const shares = shareOutConstraints(set, method);
  const standings = [course.standingAt(moved)];
  for (let maxIterations = 1; maxIterations <= course.maxIterations; maxIterations++) {
    const solver = new MixedSolver(shares, { tolerance, maxIterations, acceptUnconverged: true, timestep: 1 });
    const positions = moved.slice();
    try {
      solver.projectPositions(before, positions);
    } catch (error) {
      if (error instanceof InstabilityError) return { outcome: 'failed', standings };
      throw error;
    }
    if (!Number.isFinite(solver.report.residual)) return { outcome: 'failed', standings };
    standings.push(course.standingAt(positions));
    if (solver.report.residual <= tolerance) return { outcome: 'converged', standings };
  }
  return { outcome: 'unfinished', standings };
}

const MEASURES = {
  residual: { label: 'Constraint error', unit: 'relative' },
  distance: { label: "Distance from RATTLE's step", unit: 'nm' },
} as const;
/** Stands in for zero, which a logarithmic axis cannot show. */
const ROUND_OFF = 1e-16;

/** All lanes on one plot. */
export function raceChart({ lanes }: Race, measure: keyof typeof MEASURES = 'residual'): Chart {
  return {
    x: { label: 'Iteration', unit: '' },
    y: { ...MEASURES[measure], logarithmic: true },
    series: lanes.map(({ title, standings }) => ({
      label: title,
      style: 'line',
      x: [...standings.keys()],
      y: standings.map((standing) => Math.max(ROUND_OFF, standing[measure])),
    })),
  };
}
