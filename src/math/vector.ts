/** Three-vectors as values, for set-up code. Hot loops work on flat arrays instead. */
export type Vector = readonly [number, number, number];

export const vectorAt = (flat: ArrayLike<number>, index: number): Vector => [
  flat[3 * index],
  flat[3 * index + 1],
  flat[3 * index + 2],
];
export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
export const normalize = (a: Vector): Vector => scale(a, 1 / norm(a));
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Distance between points i and j of a flat xyz array. */
export function distanceBetween(flat: ArrayLike<number>, i: number, j: number): number {
  const x = flat[3 * j] - flat[3 * i];
  const y = flat[3 * j + 1] - flat[3 * i + 1];
  const z = flat[3 * j + 2] - flat[3 * i + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** The angle a-b-c, in radians. */
export function angleOf(a: Vector, b: Vector, c: Vector): number {
  const u = subtract(a, b);
  const v = subtract(c, b);
  return Math.atan2(norm(cross(u, v)), dot(u, v));
}

/** The dihedral a-b-c-d in (-pi, pi], by the IUPAC convention: cis is zero, clockwise positive. */
export function dihedralOf(a: Vector, b: Vector, c: Vector, d: Vector): number {
  const first = subtract(b, a);
  const axis = subtract(c, b);
  const farNormal = cross(axis, subtract(d, c));
  return Math.atan2(norm(axis) * dot(first, farNormal), dot(cross(first, axis), farNormal));
}

/** The point d with |cd| = length, angle b-c-d and dihedral a-b-c-d (radians). */
export function placeByInternals(
  [a, b, c]: readonly [Vector, Vector, Vector],
  length: number,
  angle: number,
  dihedral: number,
): Vector {
  const axis = normalize(subtract(c, b));
  const normal = normalize(cross(subtract(b, a), axis));
  const across = add(scale(cross(normal, axis), Math.cos(dihedral)), scale(normal, Math.sin(dihedral)));
  return add(c, add(scale(axis, -length * Math.cos(angle)), scale(across, length * Math.sin(angle))));
}
