/** Sums over the atoms of one body. "Arms" are its positions about its centre of mass: flat xyz, in its own order. */
import { choleskyFactor, choleskySolve } from '../../math/dense.ts';
import type { WeighedBody } from '../rigid-body.ts';

/** Copies the body's part of `values` into `local`, less its mass-weighted mean, which goes into `centre`. */
export function gather(body: WeighedBody, values: ArrayLike<number>, local: Float64Array, centre: Float64Array): void {
  const { atoms, masses, mass } = body;
  for (let axis = 0; axis < 3; axis++) {
    // Summing differences keeps the precision of a body far from the origin.
    const origin = values[3 * atoms[0] + axis];
    let sum = 0;
    for (let n = 0; n < atoms.length; n++) {
      local[3 * n + axis] = values[3 * atoms[n] + axis] - origin;
      sum += masses[n] * local[3 * n + axis];
    }
    const mean = sum / mass;
    for (let n = 0; n < atoms.length; n++) local[3 * n + axis] -= mean;
    centre[axis] = origin + mean;
  }
}

/** The reverse of `gather`. Returns the largest change that it makes to a component. */
export function scatter(
  { atoms }: WeighedBody,
  local: Float64Array,
  centre: Float64Array,
  values: Float64Array,
): number {
  let largest = 0;
  for (let n = 0; n < atoms.length; n++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = centre[axis] + local[3 * n + axis];
      largest = Math.max(largest, Math.abs(value - values[3 * atoms[n] + axis]));
      values[3 * atoms[n] + axis] = value;
    }
  }
  return largest;
}

/** The sum of m arm x value: the angular momentum if the values are velocities. */
export function momentAbout(
  { masses }: WeighedBody,
  arms: Float64Array,
  values: Float64Array,
  out: Float64Array,
): void {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let n = 0, i = 0; n < masses.length; n++, i += 3) {
    x += masses[n] * (arms[i + 1] * values[i + 2] - arms[i + 2] * values[i + 1]);
    y += masses[n] * (arms[i + 2] * values[i] - arms[i] * values[i + 2]);
    z += masses[n] * (arms[i] * values[i + 1] - arms[i + 1] * values[i]);
  }
  out[0] = x;
  out[1] = y;
  out[2] = z;
}

/** The inertia tensor of one body at a time. */
export class Inertia {
  private readonly factor = new Float64Array(9);

  /** A linear body has none about its axis, and no moment either; so its one moment of inertia serves for all three. */
  measure({ masses, linear }: WeighedBody, arms: Float64Array): void {
    const { factor } = this;
    factor.fill(0);
    for (let n = 0; n < masses.length; n++) {
      const x = arms[3 * n];
      const y = arms[3 * n + 1];
      const z = arms[3 * n + 2];
      factor[0] += masses[n] * (y * y + z * z);
      factor[4] += masses[n] * (x * x + z * z);
      factor[8] += masses[n] * (x * x + y * y);
      factor[3] -= masses[n] * x * y;
      factor[6] -= masses[n] * x * z;
      factor[7] -= masses[n] * y * z;
    }
    if (linear) {
      const moment = (factor[0] + factor[4] + factor[8]) / 2;
      factor.fill(0);
      factor[0] = factor[4] = factor[8] = moment;
    }
    choleskyFactor(factor, 3);
  }

  /** Adds to `values` the rotation, omega x arm, that has this moment. Uses up `moment`. */
  addRotation({ atoms }: WeighedBody, arms: Float64Array, moment: Float64Array, values: Float64Array): void {
    choleskySolve(this.factor, 3, moment);
    for (let i = 0; i < 3 * atoms.length; i += 3) {
      values[i] += moment[1] * arms[i + 2] - moment[2] * arms[i + 1];
      values[i + 1] += moment[2] * arms[i] - moment[0] * arms[i + 2];
      values[i + 2] += moment[0] * arms[i + 1] - moment[1] * arms[i];
    }
  }
}
