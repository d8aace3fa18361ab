/** One way of taking a time step. */
export interface Integrator {
  /** Starts and ends with velocities at the instant of the positions. `wantsTally` says that a sample may follow. */
  step(wantsTally: boolean): Promise<void>;
  /** Its own variables, for checkpoints. */
  readonly memory?: Float64Array;
  /** What those variables add to the conserved energy; NaN if nothing is conserved. */
  energy?(): number;
  /** For one that keeps forces of its own from step to step: they are out of date. */
  forgetForces?(): void;
  /** True if the velocities still lack their last constraint impulse, which the next step will supply. */
  readonly owesConstraintImpulse?: boolean;
}
