import type { RunSettings } from '../simulation.ts';

/** What a thermostat is told about the system it serves. */
export interface ThermostatSystem {
  readonly masses: Float64Array;
  readonly degreesOfFreedom: number;
}

/** A thermostat of the middle scheme (Zhang et al. 2019): it acts between the two halves of the drift. */
export interface Thermostat {
  /** Whether what it adds must be projected onto the constraints afterwards. */
  readonly breaksConstraints: boolean;
  /** Acts for one whole time step. `kineticEnergy` is that of `velocities`. */
  act(velocities: Float64Array, kineticEnergy: number, step: number, settings: RunSettings): void;
}
