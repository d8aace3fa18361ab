import { BOLTZMANN } from './units.ts';

export interface FreedomCount {
  /** Atoms of zero mass do not move by themselves and count for nothing. */
  readonly masses: Float64Array;
  /** Independent constraint equations. */
  readonly constraintCount: number;
  /** Whether the total momentum is held at zero. */
  readonly fixedCenterOfMass: boolean;
}

/** The one count behind every temperature, thermostat and drift. */
export function degreesOfFreedom({ masses, constraintCount, fixedCenterOfMass }: FreedomCount): number {
  const movingAtoms = masses.reduce((count, mass) => count + (mass > 0 ? 1 : 0), 0);
  return 3 * movingAtoms - constraintCount - (fixedCenterOfMass ? 3 : 0);
}

/** K, from a kinetic energy in kJ/mol. */
export function temperatureOf(kineticEnergy: number, freedom: number): number {
  return freedom > 0 ? (2 * kineticEnergy) / (freedom * BOLTZMANN) : 0;
}
