/**
 * Spatial algebra on flat arrays. A spatial vector is six numbers, the angular part first: (angular velocity,
 * velocity) for a motion, (torque, force) for a force or a momentum. A spatial matrix is 36 numbers, row after row.
 * Each operand is an array and the number of the vector or matrix in it.
 *
 * All vectors of one molecule use the world's axes and one common origin. The papers refer each cluster to its own
 * hinge and shift between them with phi(k + 1, k); here that operator is the identity.
 */

/** A rigid inertia is stored as its mass, its first moment (3), and its rotational inertia (xx, yy, zz, xy, xz, yz). */
export const RIGID_SIZE = 10;

export function dotSpatial(a: Float64Array, first: number, b: Float64Array, second: number): number {
  const i = 6 * first;
  const j = 6 * second;
  const angular = a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
  return angular + a[i + 3] * b[j + 3] + a[i + 4] * b[j + 4] + a[i + 5] * b[j + 5];
}

/** out[0] = matrices[k] vectors[n] */
export function multiplySpatial(
  matrices: Float64Array,
  k: number,
  vectors: Float64Array,
  n: number,
  out: Float64Array,
): void {
  const wx = vectors[6 * n];
  const wy = vectors[6 * n + 1];
  const wz = vectors[6 * n + 2];
  const vx = vectors[6 * n + 3];
  const vy = vectors[6 * n + 4];
  const vz = vectors[6 * n + 5];
  for (let row = 0, m = 36 * k; row < 6; row++, m += 6) {
    const angular = matrices[m] * wx + matrices[m + 1] * wy + matrices[m + 2] * wz;
    out[row] = angular + matrices[m + 3] * vx + matrices[m + 4] * vy + matrices[m + 5] * vz;
  }
}

/** out[0] = velocities[k] x motions[n]: the rate of change of a motion that is fixed in a moving body. */
export function crossMotion(
  velocities: Float64Array,
  k: number,
  motions: Float64Array,
  n: number,
  out: Float64Array,
): void {
  for (let x = 0, y = 1, z = 2; x < 3; x++, y = z, z = x - 1) {
    const wy = velocities[6 * k + y];
    const wz = velocities[6 * k + z];
    const ay = motions[6 * n + y];
    const az = motions[6 * n + z];
    out[x] = wy * az - wz * ay;
    out[3 + x] =
      wy * motions[6 * n + 3 + z] -
      wz * motions[6 * n + 3 + y] +
      (velocities[6 * k + 3 + y] * az - velocities[6 * k + 3 + z] * ay);
  }
}

/** out[k] += velocities[k] x momentum: the rate of change of a momentum that is fixed in a moving body. */
export function addCrossForce(velocities: Float64Array, k: number, momentum: Float64Array, out: Float64Array): void {
  for (let x = 0, y = 1, z = 2; x < 3; x++, y = z, z = x - 1) {
    const wy = velocities[6 * k + y];
    const wz = velocities[6 * k + z];
    const transported = velocities[6 * k + 3 + y] * momentum[3 + z] - velocities[6 * k + 3 + z] * momentum[3 + y];
    out[6 * k + x] += wy * momentum[z] - wz * momentum[y] + transported;
    out[6 * k + 3 + x] += wy * momentum[3 + z] - wz * momentum[3 + y];
  }
}

/** out[0] = rigid[k] motions[k] */
export function multiplyRigid(rigid: Float64Array, k: number, motions: Float64Array, out: Float64Array): void {
  const r = RIGID_SIZE * k;
  const mass = rigid[r];
  const cx = rigid[r + 1];
  const cy = rigid[r + 2];
  const cz = rigid[r + 3];
  const wx = motions[6 * k];
  const wy = motions[6 * k + 1];
  const wz = motions[6 * k + 2];
  const vx = motions[6 * k + 3];
  const vy = motions[6 * k + 4];
  const vz = motions[6 * k + 5];
  out[0] = rigid[r + 4] * wx + rigid[r + 7] * wy + rigid[r + 8] * wz + cy * vz - cz * vy;
  out[1] = rigid[r + 7] * wx + rigid[r + 5] * wy + rigid[r + 9] * wz + cz * vx - cx * vz;
  out[2] = rigid[r + 8] * wx + rigid[r + 9] * wy + rigid[r + 6] * wz + cx * vy - cy * vx;
  out[3] = mass * vx + wy * cz - wz * cy;
  out[4] = mass * vy + wz * cx - wx * cz;
  out[5] = mass * vz + wx * cy - wy * cx;
}

/** Writes the entries of rigid[k] that can differ from zero into the spatial matrix out[k]. */
export function expandRigid(rigid: Float64Array, k: number, out: Float64Array): void {
  const r = RIGID_SIZE * k;
  const m = 36 * k;
  out[m] = rigid[r + 4];
  out[m + 7] = rigid[r + 5];
  out[m + 14] = rigid[r + 6];
  out[m + 1] = out[m + 6] = rigid[r + 7];
  out[m + 2] = out[m + 12] = rigid[r + 8];
  out[m + 8] = out[m + 13] = rigid[r + 9];
  out[m + 21] = out[m + 28] = out[m + 35] = rigid[r];
  out[m + 16] = out[m + 26] = rigid[r + 1];
  out[m + 11] = out[m + 31] = -rigid[r + 1];
  out[m + 5] = out[m + 30] = rigid[r + 2];
  out[m + 15] = out[m + 20] = -rigid[r + 2];
  out[m + 9] = out[m + 19] = rigid[r + 3];
  out[m + 4] = out[m + 24] = -rigid[r + 3];
}
