import { gaussian3At, Stream } from '../math/random.ts';
import { add, cross, scale, type Vector, vectorAt } from '../math/vector.ts';
import type { State } from '../model/state.ts';
import { BOLTZMANN } from '../model/units.ts';

/** kJ/mol */
export function kineticEnergyOf(masses: Float64Array, velocities: Float64Array): number {
  let twice = 0;
  for (let atom = 0; atom < masses.length; atom++) {
    twice += masses[atom] * (velocities[3 * atom] ** 2 + velocities[3 * atom + 1] ** 2 + velocities[3 * atom + 2] ** 2);
  }
  return twice / 2;
}

/** The momentum and the angular momentum about the origin, summed over the atoms. */
export function momentaOf(
  masses: Float64Array,
  { positions, velocities }: Pick<State, 'positions' | 'velocities'>,
): Vector[] {
  const momenta = [...masses].map((mass, atom) => scale(vectorAt(velocities, atom), mass));
  return [momenta.reduce(add), momenta.map((momentum, atom) => cross(vectorAt(positions, atom), momentum)).reduce(add)];
}

/** Draws every velocity from the Maxwell-Boltzmann distribution, with no regard to constraints. */
export function drawVelocities(
  masses: Float64Array,
  temperature: number,
  seed: number,
  velocities: Float64Array,
): void {
  const noise = new Float64Array(3);
  masses.forEach((mass, atom) => {
    gaussian3At(seed, Stream.startingVelocities, 0, atom, noise);
    const speed = mass > 0 ? Math.sqrt((BOLTZMANN * temperature) / mass) : 0;
    for (let axis = 0; axis < 3; axis++) velocities[3 * atom + axis] = speed * noise[axis];
  });
}

/** Sets the total momentum to zero. Returns the kinetic energy that this takes away. */
export function removeCenterOfMassMotion(masses: Float64Array, velocities: Float64Array): number {
  let mass = 0;
  let x = 0;
  let y = 0;
  let z = 0;
  for (let atom = 0; atom < masses.length; atom++) {
    mass += masses[atom];
    x += masses[atom] * velocities[3 * atom];
    y += masses[atom] * velocities[3 * atom + 1];
    z += masses[atom] * velocities[3 * atom + 2];
  }
  x /= mass;
  y /= mass;
  z /= mass;
  for (let atom = 0; atom < masses.length; atom++) {
    if (masses[atom] === 0) continue;
    velocities[3 * atom] -= x;
    velocities[3 * atom + 1] -= y;
    velocities[3 * atom + 2] -= z;
  }
  return 0.5 * mass * (x * x + y * y + z * z);
}

export function scaleVelocities(velocities: Float64Array, factor: number): void {
  for (let n = 0; n < velocities.length; n++) velocities[n] *= factor;
}
