import { InstabilityError } from '../model/errors.ts';
import type { State } from '../model/state.ts';
import type { ConstraintSolver } from './solver.ts';

/** The probing flight lasts this share of a time step. */
const FLIGHT = 0.05;

/**
 * The sum of r . G (kJ/mol) over the constraint forces G of any one solver, in a state whose forces are current.
 * G is read from the impulse with which the solver answers a short free flight, so it includes the centripetal part.
 * Neither the state nor the run is changed. NaN if the forces are too large for the solver.
 */
export function constraintVirial(
  solver: ConstraintSolver,
  masses: Float64Array,
  state: State,
  timestep: number,
): number {
  const duration = FLIGHT * timestep;
  const positions = state.positions.slice();
  const free = state.velocities.slice();
  try {
    solver.projectVelocities(positions, free);
    for (let n = 0; n < free.length; n++) {
      const mass = masses[(n / 3) | 0];
      positions[n] += duration * free[n];
      if (mass > 0) free[n] += (duration * state.forces[n]) / mass;
    }
    const held = free.slice();
    solver.projectVelocities(positions, held);
    let sum = 0;
    for (let n = 0; n < free.length; n++) sum += masses[(n / 3) | 0] * positions[n] * (held[n] - free[n]);
    return sum / duration;
  } catch (error) {
    if (error instanceof InstabilityError) return Number.NaN;
    throw error;
  }
}
