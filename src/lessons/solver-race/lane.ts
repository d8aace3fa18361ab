import { largestConstraintError } from '../../constraints/coupled-groups.ts';
import { type NamedMethod, titleOf } from '../../constraints/method-table.ts';
import { MAX_ITERATIONS, type MethodShare, MixedSolver, shareOutConstraints } from '../../constraints/methods.ts';
import type { ConstraintSet, SolverReport } from '../../constraints/solver.ts';
import { largestDifference } from '../../math/arrays.ts';
import { InstabilityError } from '../../model/errors.ts';
import { describeAtoms, type Topology } from '../../model/topology.ts';

/** What all methods are given. */
export interface Course {
  readonly topology: Topology;
  readonly set: ConstraintSet;
  readonly before: Float64Array;
  readonly moved: Float64Array;
  /** RATTLE's converged step; all NaN if none was found. */
  readonly answer: Float64Array;
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** Where a method stands after some iterations. */
export interface Standing {
  readonly positions: Float64Array;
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
  /** `unfinished` is still closing in when the race ends; `failed` finds no solution or never settles. */
  readonly outcome: 'converged' | 'unfinished' | 'failed';
  /** After 0, 1, 2... iterations, up to the last that gave positions. */
  readonly standings: readonly Standing[];
  /** How many it needs in all, and where it then stands. Absent if it never gets there. */
  readonly finish?: Standing & { readonly iterations: number };
  /** Why it does not end on RATTLE's step, if it does not. */
  readonly remark?: string;
  /** The atoms at which it found no solution. */
  readonly culprits?: readonly number[];
}

type Ending = Pick<Lane, 'outcome' | 'finish' | 'remark' | 'culprits'>;
type Attempt = { readonly standing: Standing; readonly report: SolverReport } | { readonly atoms: readonly number[] };

/** An error this many times the tolerance, or as many nm, is more than stopping early can leave. */
const BEYOND_TOLERANCE = 100;

/** An error beyond this has flown off the plot for good. */
const RUNAWAY = 1e3;

/** Solvers keep no record of their way, so each standing comes from a new solver that is allowed one iteration more. */
export function runLane(method: NamedMethod, course: Course): Lane {
  const shares = shareOutConstraints(course.set, method);
  const lane = { method, title: titleOf(method), standings: [standingAt(course.moved, course)] };
  for (let iterations = 1; iterations <= course.maxIterations; iterations++) {
    const attempt = solve(shares, iterations, course);
    if ('atoms' in attempt) return { ...lane, ...failure(attempt.atoms, course) };
    if (attempt.standing.residual > RUNAWAY)
      return { ...lane, outcome: 'failed', remark: `It diverges in iteration ${iterations}.${hindsightOn(course)}` };
    lane.standings.push(attempt.standing);
    if (attempt.report.residual <= course.tolerance)
      return { ...lane, outcome: 'converged', ...arrival(attempt.standing, iterations, course) };
  }
  return { ...lane, ...outlook(solve(shares, MAX_ITERATIONS, course), lane.standings, course) };
}

function standingAt(positions: Float64Array, { set, answer }: Course): Standing {
  return {
    positions,
    residual: largestConstraintError(set, positions),
    distance: largestDifference(positions, answer),
  };
}

function solve(shares: readonly MethodShare[], maxIterations: number, course: Course): Attempt {
  const { tolerance, before, moved } = course;
  const solver = new MixedSolver(shares, { tolerance, maxIterations, acceptUnconverged: true, timestep: 1 });
  const positions = moved.slice();
  try {
    solver.projectPositions(before, positions);
    const { report } = solver;
    if (Number.isFinite(report.residual)) return { standing: standingAt(positions, course), report };
    // A solver that is held to its limit names the atoms.
    new MixedSolver(shares, { tolerance, maxIterations, timestep: 1 }).projectPositions(before, moved.slice());
    return { atoms: [] };
  } catch (error) {
    if (error instanceof InstabilityError) return { atoms: error.atoms };
    throw error;
  }
}

function arrival(standing: Standing, iterations: number, { tolerance }: Course): Omit<Ending, 'outcome'> {
  const { residual, distance } = standing;
  const finish = { ...standing, iterations };
  if (residual > BEYOND_TOLERANCE * tolerance)
    return { finish, remark: `Its equations leave a length off by ${brief(residual)}.` };
  if (distance > BEYOND_TOLERANCE * tolerance)
    return { finish, remark: `It ends ${brief(distance)} nm from RATTLE's step.` };
  return { finish };
}

function failure(culprits: readonly number[], course: Course): Ending {
  const where = culprits.length > 0 ? ` at ${describeAtoms(course.topology, culprits, 2)}` : '';
  return { outcome: 'failed', culprits, remark: `It finds no solution${where}.${hindsightOn(course)}` };
}

/** What becomes of a method that is allowed as many iterations as in a run. */
function outlook(last: Attempt, standings: readonly Standing[], course: Course): Ending {
  if ('atoms' in last) return failure(last.atoms, course);
  const { standing, report } = last;
  if (report.residual <= course.tolerance)
    return { outcome: 'unfinished', ...arrival(standing, report.iterations, course) };
  const after = `${brief(report.residual)} after ${MAX_ITERATIONS.toLocaleString('en')} iterations`;
  const least = Math.min(...standings.map(({ residual }) => residual));
  return standing.residual < least / 2
    ? { outcome: 'unfinished', remark: `It is still at ${after}.` }
    : { outcome: 'failed', remark: `It does not settle, and is at ${after}.${hindsightOn(course)}` };
}

/** If there is no such step, that is said once for the race and not for each lane. */
function hindsightOn({ answer }: Course): string {
  return Number.isNaN(answer[0]) ? '' : " RATTLE's step exists, but this method does not reach it from here.";
}

const brief = (value: number): string => value.toExponential(1).replace('-', '−');
