/**
 * Rotations on flat arrays, for hot loops. Each operand is an array and the index where it starts. A quaternion is
 * (w, x, y, z), a matrix is nine numbers row after row, and a rotation vector is the axis times the angle.
 */

/** The unit quaternion that turns by `factor` times the rotation vector. */
export function quaternionFromVector(
  vector: Float64Array,
  v: number,
  factor: number,
  out: Float64Array,
  o: number,
): void {
  const length = Math.sqrt(vector[v] ** 2 + vector[v + 1] ** 2 + vector[v + 2] ** 2);
  const half = (factor * length) / 2;
  const share = length > 0 ? Math.sin(half) / length : 0;
  out[o] = Math.cos(half);
  out[o + 1] = share * vector[v];
  out[o + 2] = share * vector[v + 1];
  out[o + 3] = share * vector[v + 2];
}

/** The rotation vector of a quaternion, no longer than pi. */
export function vectorFromQuaternion(quaternion: Float64Array, q: number, out: Float64Array, o: number): void {
  const sine = Math.sqrt(quaternion[q + 1] ** 2 + quaternion[q + 2] ** 2 + quaternion[q + 3] ** 2);
  const share = sine > 0 ? (2 * Math.atan(sine / quaternion[q])) / sine : 0;
  for (let axis = 0; axis < 3; axis++) out[o + axis] = share * quaternion[q + 1 + axis];
}

/** The product a b: the rotation b, and then a. The result may overwrite either. */
export function multiplyQuaternions(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  out: Float64Array,
  o: number,
): void {
  const aw = a[i];
  const ax = a[i + 1];
  const ay = a[i + 2];
  const az = a[i + 3];
  const bw = b[j];
  const bx = b[j + 1];
  const by = b[j + 2];
  const bz = b[j + 3];
  out[o] = aw * bw - ax * bx - ay * by - az * bz;
  out[o + 1] = aw * bx + ax * bw + ay * bz - az * by;
  out[o + 2] = aw * by - ax * bz + ay * bw + az * bx;
  out[o + 3] = aw * bz + ax * by - ay * bx + az * bw;
}

/** The rotation matrix of a quaternion, which need not have unit length. */
export function matrixFromQuaternion(quaternion: Float64Array, q: number, out: Float64Array, o: number): void {
  const w = quaternion[q];
  const x = quaternion[q + 1];
  const y = quaternion[q + 2];
  const z = quaternion[q + 3];
  const two = 2 / (w * w + x * x + y * y + z * z);
  out[o] = 1 - two * (y * y + z * z);
  out[o + 1] = two * (x * y - w * z);
  out[o + 2] = two * (x * z + w * y);
  out[o + 3] = two * (x * y + w * z);
  out[o + 4] = 1 - two * (x * x + z * z);
  out[o + 5] = two * (y * z - w * x);
  out[o + 6] = two * (x * z - w * y);
  out[o + 7] = two * (y * z + w * x);
  out[o + 8] = 1 - two * (x * x + y * y);
}

/** Matrix times vector. The result may overwrite the vector. */
export function rotateVector(
  matrix: Float64Array,
  m: number,
  vector: Float64Array,
  v: number,
  out: Float64Array,
  o: number,
): void {
  const x = vector[v];
  const y = vector[v + 1];
  const z = vector[v + 2];
  out[o] = matrix[m] * x + matrix[m + 1] * y + matrix[m + 2] * z;
  out[o + 1] = matrix[m + 3] * x + matrix[m + 4] * y + matrix[m + 5] * z;
  out[o + 2] = matrix[m + 6] * x + matrix[m + 7] * y + matrix[m + 8] * z;
}
