import type { CoupledGroups } from './coupled-groups.ts';

/** Three atoms held at three distances: a rigid water, or any other rigid three-atom molecule. */
export interface Triangle {
  /** A (in water the oxygen), B and C. */
  readonly atoms: readonly [number, number, number];
  /** Each atom's share of the mass. */
  readonly massFractions: readonly [number, number, number];
  /** The canonical triangle: centre of mass at the origin, A at (0, aY), B to its left and C to its right. */
  readonly canonical: { aY: number; bX: number; bY: number; cX: number; cY: number };
}

/** With a smaller sine of the angle at A, a triangle is too flat to have a well-defined plane. */
const SMALLEST_SINE = 0.05;

/** The group as a triangle, if it is one that SETTLE can hold. */
export function triangleOf(
  { offsets, distances }: CoupledGroups,
  group: number,
  inverseMasses: Float64Array,
): Triangle | undefined {
  const first = offsets[group];
  if (offsets[group + 1] - first !== 3) return undefined;
  const ends = distances.atoms.subarray(2 * first, 2 * first + 6);
  const corners = [...new Set(ends)].sort((i, j) => inverseMasses[i] - inverseMasses[j] || i - j);
  if (corners.length !== 3 || inverseMasses[corners[0]] === 0) return undefined;
  const [bc, ac, ab] = corners.map((corner) => {
    const opposite = [0, 1, 2].find((side) => ends[2 * side] !== corner && ends[2 * side + 1] !== corner);
    return opposite === undefined ? Number.NaN : distances.parameters[first + opposite];
  });
  const cosApex = (ab * ab + ac * ac - bc * bc) / (2 * ab * ac);
  const sinApex = Math.sqrt(1 - cosApex * cosApex);
  if (!(sinApex > SMALLEST_SINE)) return undefined;

  const mass = corners.reduce((sum, atom) => sum + 1 / inverseMasses[atom], 0);
  const [wa, wb, wc] = corners.map((atom) => 1 / (inverseMasses[atom] * mass));
  // With A at the origin and B on the x axis, the centre of mass is at (x, y); then turn it to point down.
  const x = wb * ab + wc * ac * cosApex;
  const y = wc * ac * sinApex;
  const aY = Math.hypot(x, y);
  const turn = (px: number, py: number): [number, number] => [(py * x - px * y) / aY, aY - (px * x + py * y) / aY];
  const [bX, bY] = turn(ab, 0);
  const [cX, cY] = turn(ac * cosApex, ac * sinApex);
  return {
    atoms: [corners[0], corners[1], corners[2]],
    massFractions: [wa, wb, wc],
    canonical: { aY, bX, bY, cX, cY },
  };
}

/** The law of cosines: the side opposite `angle` (radians), which lies between the sides a and b. */
export function thirdSide(a: number, b: number, angle: number): number {
  return Math.sqrt(a * a + b * b - 2 * a * b * Math.cos(angle));
}
