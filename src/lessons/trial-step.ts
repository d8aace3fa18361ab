import { coupledGroupsOf, selectGroups } from '../constraints/coupled-groups.ts';
import { MixedSolver, shareOutConstraints } from '../constraints/methods.ts';
import type { ConstraintMethodName } from '../constraints/parameters.ts';
import { planConstraints } from '../constraints/plan-constraints.ts';
import type { ConstraintSet, ConstraintSolver, SolverLimits } from '../constraints/solver.ts';
import type { Settings } from '../experiment/settings.ts';
import { largestDifference } from '../math/arrays.ts';
import type { LoadedSystem } from '../model/state.ts';
import { NM_PER_ANGSTROM, PS_PER_FS } from '../model/units.ts';
import type { StudyContext } from './lesson.ts';
import { sampleRun, withRun } from './with-run.ts';

/** One real step of a run, stopped before its constraints act: the same problem to put to several solvers. */
export interface TrialStep {
  readonly set: ConstraintSet;
  /** Positions that meet the constraints. */
  readonly before: Float64Array;
  /** Where the step would take them unconstrained. */
  readonly moved: Float64Array;
  /** Unconstrained too. */
  readonly velocities: Float64Array;
  /** ps */
  readonly timestep: number;
}

/** The step that follows `warmUpSteps` of dynamics. */
export async function drawTrialStep(
  loaded: LoadedSystem,
  chosen: Partial<Settings>,
  warmUpSteps: number,
  context: StudyContext,
): Promise<TrialStep> {
  return withRun(loaded, { constraintTolerance: 1e-13, ...chosen }, context, async (simulation, { settings }) => {
    await sampleRun(simulation, { steps: warmUpSteps, interval: warmUpSteps }, context);
    await simulation.sample();
    const { state } = await simulation.snapshot();
    const set = planConstraints(loaded.system, loaded.state.positions, settings).constraints;
    const timestep = settings.timestep * PS_PER_FS;
    const velocities = state.velocities.map(
      (v, n) => v + 0.5 * timestep * state.forces[n] * set.inverseMasses[Math.floor(n / 3)],
    );
    return {
      set,
      before: state.positions,
      moved: state.positions.map((x, n) => x + timestep * velocities[n]),
      velocities,
      timestep,
    };
  });
}

/** Limits for solving a trial step; with `sweeps`, the solver stops there whatever is left. */
export function limitsFor({ timestep }: TrialStep, tolerance: number, sweeps?: number): SolverLimits {
  return { tolerance, timestep, maxIterations: sweeps ?? 10_000, acceptUnconverged: sweeps !== undefined };
}

/** Where `solver` puts the atoms. */
export function solveTrialStep({ before, moved }: TrialStep, solver: ConstraintSolver): Float64Array {
  const positions = moved.slice();
  solver.projectPositions(before, positions);
  return positions;
}

/** Where a method puts the atoms, and in how many iterations. */
export function solveWith(
  step: TrialStep,
  method: ConstraintMethodName,
  tolerance: number,
): { positions: Float64Array; iterations: number } {
  const solver = new MixedSolver(shareOutConstraints(step.set, method), limitsFor(step, tolerance));
  return { positions: solveTrialStep(step, solver), iterations: solver.report.iterations };
}

/** The most by which two methods, both converged, differ in any coordinate (Å). */
export function gapBetween(step: TrialStep, methods: readonly [ConstraintMethodName, ConstraintMethodName]): number {
  const [first, second] = methods.map((method) => solveWith(step, method, 1e-13).positions);
  return largestDifference(first, second) / NM_PER_ANGSTROM;
}

/** The step of each coupled group of distances by itself. */
export function stepsByGroup(step: TrialStep): TrialStep[] {
  const groups = coupledGroupsOf(step.set);
  return Array.from({ length: groups.count }, (_, group) => ({
    ...step,
    set: { ...step.set, distances: selectGroups(groups, (other) => other === group) },
  }));
}
