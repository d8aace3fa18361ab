import { AndersonMixing } from '../../math/anderson.ts';
import { largestDifference } from '../../math/arrays.ts';
import { BandedCholesky } from '../../math/banded.ts';
import { InputError } from '../../model/errors.ts';

/** Along each side. */
export const CELLS = 64;
/** Along each side, with a row of mirror nodes beyond each wall. */
export const NODES = CELLS + 3;
/** Beyond this the grid is too coarse for the layers along the walls. */
export const HIGHEST_REYNOLDS = 400;

const INNER = CELLS - 1;
const TOLERANCE = 1e-9;
const MOST_ITERATIONS = 1000;
const MIXING_DEPTH = 40;
/** The share of each correction that is taken. All of it overshoots from a Reynolds number of about 300. */
const DAMPING = 0.3;

/** The walls are at 0 and CELLS. */
export const nodeAt = (column: number, row: number): number => (row + 1) * NODES + column + 1;

let stokesOperator: BandedCholesky | undefined;

/**
 * The stream function psi of steady flow in the unit square, whose lid slides along x at unit speed; the velocity is
 * (d psi/dy, -d psi/dx). Solves  lap lap psi = Re (velocity . grad) lap psi  by central differences: each iteration
 * is the creeping flow that the last one's inertia drives. The result depends on the Reynolds number alone.
 */
export function solveCavity(reynolds: number): Float64Array {
  if (reynolds > HIGHEST_REYNOLDS) {
    throw new InputError(
      `The cavity is solved up to a Reynolds number of ${HIGHEST_REYNOLDS}, not ${Number(reynolds.toPrecision(4))}. ` +
        'Lower the lid speed or raise the viscosity.',
    );
  }
  stokesOperator ??= new BandedCholesky(INNER ** 2, 2 * INNER, biharmonicEntry);
  const mixing = new AndersonMixing(INNER ** 2, MIXING_DEPTH);
  let guess: Float64Array = new Float64Array(INNER ** 2);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const result = drivingTerms(withWalls(guess), iteration === 0 ? 0 : reynolds);
    stokesOperator.solve(result);
    if (largestDifference(guess, result) < TOLERANCE) return withWalls(result);
    if (iteration > 0) {
      for (let n = 0; n < result.length; n++) result[n] += (1 - DAMPING) * (guess[n] - result[n]);
      mixing.mix(guess, result);
    }
    guess = result;
  }
  throw new InputError(`The cavity flow did not converge at a Reynolds number of ${reynolds}. Lower the lid speed.`);
}

/** The 13-point stencil between inner nodes. Beside a wall, a node also meets its own mirror image. */
function biharmonicEntry(node: number, other: number): number {
  const column = node % INNER;
  const row = Math.floor(node / INNER);
  const squaredDistance = (column - (other % INNER)) ** 2 + (row - Math.floor(other / INNER)) ** 2;
  if (squaredDistance === 0) return 20 + [column, row].filter((index) => index === 0 || index === INNER - 1).length;
  if (squaredDistance === 1) return -8;
  if (squaredDistance === 2) return 2;
  return squaredDistance === 4 ? 1 : 0;
}

/** No flow through the walls makes psi zero on them, and no slip fixes the mirror nodes. */
function withWalls(inner: Float64Array): Float64Array {
  const psi = new Float64Array(NODES ** 2);
  for (let row = 0; row < INNER; row++) psi.set(inner.subarray(row * INNER, (row + 1) * INNER), nodeAt(1, row + 1));
  for (let column = 1; column < CELLS; column++) {
    psi[nodeAt(column, -1)] = psi[nodeAt(column, 1)];
    psi[nodeAt(column, CELLS + 1)] = psi[nodeAt(column, CELLS - 1)] + 2 / CELLS;
  }
  for (let row = -1; row <= CELLS + 1; row++) {
    psi[nodeAt(-1, row)] = psi[nodeAt(1, row)];
    psi[nodeAt(CELLS + 1, row)] = psi[nodeAt(CELLS - 1, row)];
  }
  return psi;
}

/** The right-hand side at the inner nodes: the inertia of the flow `psi`, and the pull of the lid. */
function drivingTerms(psi: Float64Array, reynolds: number): Float64Array {
  const laplacian = (n: number): number => psi[n - 1] + psi[n + 1] + psi[n - NODES] + psi[n + NODES] - 4 * psi[n];
  const terms = new Float64Array(INNER ** 2);
  for (let row = 1, inner = 0; row < CELLS; row++) {
    for (let column = 1; column < CELLS; column++, inner++) {
      const n = nodeAt(column, row);
      const alongX = (psi[n + NODES] - psi[n - NODES]) * (laplacian(n + 1) - laplacian(n - 1));
      const alongY = (psi[n - 1] - psi[n + 1]) * (laplacian(n + NODES) - laplacian(n - NODES));
      terms[inner] = (reynolds * (alongX + alongY)) / 4 - (row === INNER ? 2 / CELLS : 0);
    }
  }
  return terms;
}
