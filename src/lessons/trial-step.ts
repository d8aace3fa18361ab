import { chooseConstraints } from '../constraints/choose-constraints.ts';
import type { ConstraintSet, ConstraintSolver, SolverLimits } from '../constraints/solver.ts';
import { createSimulation } from '../experiment/assemble.ts';
import { watch } from '../experiment/record.ts';
import { resolveSettings, type Settings } from '../experiment/settings.ts';
import type { LoadedSystem } from '../model/state.ts';
import { PS_PER_FS } from '../model/units.ts';
import type { StudyContext } from './lesson.ts';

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
  const settings = resolveSettings(loaded, { constraintTolerance: 1e-13, ...chosen });
  const simulation = await createSimulation(loaded, { ...settings, backend: 'simd' }, context);
  try {
    await watch(simulation, { steps: warmUpSteps, interval: warmUpSteps, stage: 'Warming up' }, context, () =>
      simulation.sample(),
    );
    await simulation.sample();
    const { state } = await simulation.snapshot();
    const set = chooseConstraints(loaded.system, settings).constraints;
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
  } finally {
    simulation.dispose();
  }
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
