/** Adds `scale` times (x, y, z) to the force at offset j and takes it from the force at offset i. */
export function pushApart(
  forces: Float64Array,
  i: number,
  j: number,
  scale: number,
  x: number,
  y: number,
  z: number,
): void {
  forces[i] -= scale * x;
  forces[i + 1] -= scale * y;
  forces[i + 2] -= scale * z;
  forces[j] += scale * x;
  forces[j + 1] += scale * y;
  forces[j + 2] += scale * z;
}
