import type { Terms } from '../model/terms.ts';

/** Atoms that move as one. Bodies may share atoms with each other and with distances. */
export interface RigidBody {
  /** All have mass; virtual sites follow their parents. */
  readonly atoms: Int32Array;
  /** Where they lie relative to each other (flat xyz, nm), in any frame. */
  readonly shape: Float64Array;
  /** Whether they lie on one line, so that the body has five degrees of freedom rather than six. */
  readonly linear: boolean;
}

/** What a solver is to hold. */
export interface ConstraintSet {
  /** Two atoms and a length (nm) each. */
  readonly distances: Terms;
  /** None, if left out. */
  readonly bodies?: readonly RigidBody[];
  /** For all atoms of the system; zero for those that do not move. */
  readonly inverseMasses: Float64Array;
  /** An atom of each equation that follows from the others, as at a hinge between bodies. None, if left out. */
  readonly redundantAt?: readonly number[];
}

/** Read at every solve, so that they can change mid-run. */
export interface SolverLimits {
  /** Largest relative error of a length, and of its change over one time step. */
  tolerance: number;
  /** How many times tighter that is than the user's setting: 1 if left out, Infinity if it does not follow it. */
  readonly tighterThanSetting?: number;
  maxIterations: number;
  /** Stop quietly at `maxIterations`, in order to study convergence. Otherwise reaching it is a failure. */
  acceptUnconverged?: boolean;
  /** ps; sets the scale of the velocity tolerance. */
  timestep: number;
}

/** How the last position solve went. */
export interface SolverReport {
  /** Correcting passes made; 1 for a direct method. */
  iterations: number;
  /** The largest relative error left. */
  residual: number;
}

/**
 * One way of holding constraints. Both stages move atoms by mass-weighted constraint forces only, so they
 * conserve momentum and angular momentum. A solver that fails throws an InstabilityError with the atoms.
 */
export interface ConstraintSolver {
  readonly report: Readonly<SolverReport>;
  /** What the solver remembers from step to step, if anything; a checkpoint saves it. */
  readonly memory?: Float64Array;
  /** Moves `positions` onto the constraints, by forces directed as the constraints lie in `reference`. */
  projectPositions(reference: Float64Array, positions: Float64Array): void;
  /** Removes from `velocities` whatever would change a constrained quantity. */
  projectVelocities(positions: Float64Array, velocities: Float64Array): void;
  /** For a method whose move is not that of a force: puts right the velocities that took that move as an impulse. */
  amendImpulse?(positions: Float64Array, velocities: Float64Array, timestep: number): void;
}

export type ConstraintMethod = (set: ConstraintSet, limits: Readonly<SolverLimits>) => ConstraintSolver;
