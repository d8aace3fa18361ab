import { angleOf, norm, type Vector, vectorAt } from '../math/vector.ts';
import { InputError } from './errors.ts';
import { RADIANS_PER_DEGREE } from './units.ts';

/**
 * A periodic cell: the vectors a, b, c as nine numbers (nm), in reduced form. That is a = (ax, 0, 0),
 * b = (bx, by, 0), c = (cx, cy, cz), with |bx|, |cx| <= ax / 2 and |cy| <= by / 2.
 */
export type Box = Float64Array;

export function rectangularBox(x: number, y = x, z = x): Box {
  return boxFromVectors([x, 0, 0, 0, y, 0, 0, 0, z]);
}

/** The reduced cell of the lattice spanned by three vectors, of which a lies along x and b in the xy plane. */
export function boxFromVectors(vectors: ArrayLike<number>): Box {
  const box = Float64Array.from(vectors);
  if (!box.every(Number.isFinite) || !(box[0] > 0 && box[4] > 0 && box[8] > 0)) {
    throw new InputError('The periodic box has no volume: check its lengths and angles.');
  }
  if (box[1] !== 0 || box[2] !== 0 || box[5] !== 0) {
    throw new InputError('The first box vector must lie along x and the second in the xy plane.');
  }
  const shorten = (row: number, by: number): void => {
    // The margin keeps a cell that sits on the limit, like a truncated octahedron, as it was given.
    const ratio = box[3 * row + by] / box[4 * by];
    const shifts = Math.abs(ratio) > 0.5 + 1e-5 ? Math.round(ratio) : 0;
    for (let axis = 0; axis < 3; axis++) box[3 * row + axis] -= shifts * box[3 * by + axis];
  };
  shorten(2, 1);
  shorten(2, 0);
  shorten(1, 0);
  return box;
}

/** From lengths (nm) and the angles alpha, beta, gamma (degrees). */
export function boxFromLengthsAndAngles([a, b, c]: Vector, angles: Vector): Box {
  const [cosAlpha, cosBeta, cosGamma] = angles.map((angle) =>
    angle === 90 ? 0 : Math.cos(angle * RADIANS_PER_DEGREE),
  );
  const sinGamma = Math.sqrt(1 - cosGamma ** 2);
  const cx = c * cosBeta;
  const cy = (c * (cosAlpha - cosBeta * cosGamma)) / sinGamma;
  return boxFromVectors([a, 0, 0, b * cosGamma, b * sinGamma, 0, cx, cy, Math.sqrt(c * c - cx * cx - cy * cy)]);
}

/** Lengths (nm) and the angles alpha, beta, gamma (degrees). */
export function lengthsAndAngles(box: Box): {
  lengths: Vector;
  angles: Vector;
} {
  const [a, b, c] = [0, 1, 2].map((row) => vectorAt(box, row));
  const between = (u: Vector, v: Vector): number => angleOf(u, [0, 0, 0], v) / RADIANS_PER_DEGREE;
  return {
    lengths: [norm(a), norm(b), norm(c)],
    angles: [between(b, c), between(a, c), between(a, b)],
  };
}

export function volumeOf(box: Box): number {
  return box[0] * box[4] * box[8];
}

/** The longest cutoff at which an atom sees at most one image of another, and `minimumImage` finds it. */
export function largestCutoff(box: Box): number {
  return Math.min(box[0], box[4], box[8]) / 2;
}

/** The inverse of the matrix with rows a, b, c, row-major: fractions = position (a row) times inverse. */
export function inverseOf(box: Box, out: Float64Array = new Float64Array(9)): Float64Array {
  out.fill(0);
  out[0] = 1 / box[0];
  out[4] = 1 / box[4];
  out[8] = 1 / box[8];
  out[3] = -box[3] * out[0] * out[4];
  out[7] = -box[7] * out[4] * out[8];
  out[6] = (box[3] * box[7] - box[4] * box[6]) * out[0] * out[4] * out[8];
  return out;
}

/** Distances between the cell's three pairs of opposite faces. */
export function widthsOf(box: Box): Vector {
  const inverse = inverseOf(box);
  return [1 / Math.hypot(inverse[0], inverse[3], inverse[6]), 1 / Math.hypot(inverse[4], inverse[7]), box[8]];
}

/** Replaces a separation by its shortest image, if that is shorter than `largestCutoff`. */
export function minimumImage(box: Box, separation: Float64Array): void {
  const c = Math.round(separation[2] / box[8]);
  const b = Math.round((separation[1] - c * box[7]) / box[4]);
  const a = Math.round((separation[0] - c * box[6] - b * box[3]) / box[0]);
  separation[0] -= a * box[0] + b * box[3] + c * box[6];
  separation[1] -= b * box[4] + c * box[7];
  separation[2] -= c * box[8];
}
