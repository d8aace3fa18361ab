import { uniformAt } from '../math/random.ts';
import { normalize, subtract, vectorAt } from '../math/vector.ts';
import type { CoupledGroups } from './coupled-groups.ts';

/**
 * The smallest and largest eigenvalue of each group's normalised coupling matrix, as flat pairs, by power iteration.
 * The matrix is G M^-1 G^T scaled to a unit diagonal, with G the gradients of the lengths. Plain Jacobi sweeps
 * converge only while the largest is under 2. Both estimates approach from inside the true range.
 */
export function couplingSpectrum(
  groups: CoupledGroups,
  inverseMasses: Float64Array,
  positions: Float64Array,
): Float64Array {
  const { atoms, count } = groups.distances;
  const directions = new Float64Array(3 * count);
  for (let n = 0; n < count; n++) {
    const [i, j] = [atoms[2 * n], atoms[2 * n + 1]];
    const weight = 1 / Math.sqrt(inverseMasses[i] + inverseMasses[j]);
    directions.set(
      normalize(subtract(vectorAt(positions, j), vectorAt(positions, i))).map((x) => weight * x),
      3 * n,
    );
  }
  const vector = new Float64Array(count);
  const moves = new Float64Array(positions.length);

  /** The eigenvalue farthest from `shift`. */
  function extremeEigenvalue(first: number, end: number, shift: number): number {
    for (let n = first; n < end; n++) vector[n] = uniformAt(0, 0, 0, n - first) - 0.5;
    let eigenvalue = 1;
    // The larger the group, the closer its eigenvalues lie.
    const iterations = Math.min(600, 20 * (end - first));
    for (let iteration = 0; iteration < iterations; iteration++) {
      for (let slot = 2 * first; slot < 2 * end; slot++) moves.fill(0, 3 * atoms[slot], 3 * atoms[slot] + 3);
      for (let n = first; n < end; n++) {
        for (let axis = 0; axis < 3; axis++) {
          const push = vector[n] * directions[3 * n + axis];
          moves[3 * atoms[2 * n] + axis] -= inverseMasses[atoms[2 * n]] * push;
          moves[3 * atoms[2 * n + 1] + axis] += inverseMasses[atoms[2 * n + 1]] * push;
        }
      }
      let overlap = 0;
      let before = 0;
      let after = 0;
      for (let n = first; n < end; n++) {
        let stretch = 0;
        for (let axis = 0; axis < 3; axis++) {
          stretch += directions[3 * n + axis] * (moves[3 * atoms[2 * n + 1] + axis] - moves[3 * atoms[2 * n] + axis]);
        }
        overlap += vector[n] * stretch;
        before += vector[n] ** 2;
        vector[n] = stretch - shift * vector[n];
        after += vector[n] ** 2;
      }
      eigenvalue = overlap / before;
      if (after < 1e-24 * before) break;
      for (let n = first; n < end; n++) vector[n] /= Math.sqrt(after);
    }
    return eigenvalue;
  }

  const spectrum = new Float64Array(2 * groups.count).fill(1);
  for (let group = 0; group < groups.count; group++) {
    const [first, end] = [groups.offsets[group], groups.offsets[group + 1]];
    if (end - first === 1) continue;
    spectrum[2 * group + 1] = extremeEigenvalue(first, end, 0);
    spectrum[2 * group] = extremeEigenvalue(first, end, spectrum[2 * group + 1]);
  }
  return spectrum;
}

/**
 * The range that Chebyshev acceleration is tuned to. Too high a lower end only slows it, too low an upper end makes
 * it diverge, so the upper end leaves room for the molecule to change shape.
 */
export function chebyshevRange(smallest: number, largest: number): { relaxation: number; spread: number } {
  const upper = 1 + 1.25 * (largest - 1);
  const lower = Math.max(1e-4, smallest - 0.1 * Math.min(smallest, 1 - smallest));
  return { relaxation: 2 / (upper + lower), spread: (upper - lower) / (upper + lower) };
}
