/** Small dense problems. A matrix of `size` rows and columns is a flat array, row after row. Solvers work in place. */

/**
 * Overwrites the lower triangle of a symmetric matrix with L, where L L' is the matrix; the upper is not read.
 * Returns false if the matrix is not positive definite.
 */
export function choleskyFactor(matrix: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      const earlier = j * size;
      let sum = matrix[row + j];
      for (let k = 0; k < j; k++) sum -= matrix[row + k] * matrix[earlier + k];
      if (j < i) matrix[row + j] = sum / matrix[earlier + j];
      else if (sum > 0) matrix[row + i] = Math.sqrt(sum);
      else return false;
    }
  }
  return true;
}

/** Replaces the right-hand side `vector` by the solution, given the result of `choleskyFactor`. */
export function choleskySolve(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let i = 0; i < size; i++) {
    let sum = vector[i];
    for (let k = 0; k < i; k++) sum -= factor[i * size + k] * vector[k];
    vector[i] = sum / factor[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    const value = vector[i] / factor[i * size + i];
    vector[i] = value;
    for (let k = 0; k < i; k++) vector[k] -= factor[i * size + k] * value;
  }
}

/** Overwrites a matrix with its LU factors, and `pivots` with the rows swapped. Returns false if it is singular. */
export function luFactor(matrix: Float64Array, size: number, pivots: Int32Array): boolean {
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let i = column + 1; i < size; i++) {
      if (Math.abs(matrix[i * size + column]) > Math.abs(matrix[best * size + column])) best = i;
    }
    pivots[column] = best;
    if (best !== column) for (let j = 0; j < size; j++) swap(matrix, column * size + j, best * size + j);
    const pivot = matrix[column * size + column];
    if (!(Math.abs(pivot) > 0)) return false;
    for (let i = column + 1; i < size; i++) {
      const share = matrix[i * size + column] / pivot;
      matrix[i * size + column] = share;
      for (let j = column + 1; j < size; j++) matrix[i * size + j] -= share * matrix[column * size + j];
    }
  }
  return true;
}

/** Replaces the right-hand side `vector` by the solution, given the results of `luFactor`. */
export function luSolve(factors: Float64Array, size: number, pivots: Int32Array, vector: Float64Array): void {
  for (let i = 0; i < size; i++) {
    swap(vector, i, pivots[i]);
    for (let k = 0; k < i; k++) vector[i] -= factors[i * size + k] * vector[k];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) vector[i] -= factors[i * size + k] * vector[k];
    vector[i] /= factors[i * size + i];
  }
}

/** The solution of matrix x = vector, leaving both as they are; undefined if the matrix is singular. */
export function solveDense(matrix: Float64Array, vector: ArrayLike<number>): Float64Array | undefined {
  const size = vector.length;
  const [factors, pivots, solution] = [matrix.slice(), new Int32Array(size), Float64Array.from(vector)];
  if (!luFactor(factors, size, pivots)) return undefined;
  luSolve(factors, size, pivots, solution);
  return solution;
}

/** The logarithm of the determinant's absolute value, leaving the matrix as it is. */
export function logDeterminant(matrix: Float64Array, size: number): number {
  const factors = matrix.slice();
  if (!luFactor(factors, size, new Int32Array(size))) return Number.NEGATIVE_INFINITY;
  let sum = 0;
  for (let i = 0; i < size; i++) sum += Math.log(Math.abs(factors[i * size + i]));
  return sum;
}

export interface Eigensystem {
  /** In ascending order. */
  readonly values: Float64Array;
  /** Row n is the unit vector that belongs to value n. */
  readonly vectors: Float64Array;
}

const MAX_JACOBI_SWEEPS = 60;

/** The eigenvalues and eigenvectors of a symmetric matrix, by cyclic Jacobi rotations. Leaves the matrix as it is. */
export function symmetricEigensystem(matrix: ArrayLike<number>, size: number): Eigensystem {
  const work = Float64Array.from(matrix);
  const vectors = work.map((_, n) => (n % (size + 1) === 0 ? 1 : 0));
  const negligible = 1e-17 * work.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  for (let sweep = 0, rotated = true; rotated && sweep < MAX_JACOBI_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (!(Math.abs(work[p * size + q]) > negligible)) continue;
        rotateAway(work, vectors, size, p, q);
        rotated = true;
      }
    }
  }
  const diagonal = (n: number): number => work[n * size + n];
  const order = Array.from({ length: size }, (_, n) => n).sort((a, b) => diagonal(a) - diagonal(b));
  return {
    values: Float64Array.from(order, diagonal),
    vectors: vectors.map((_, n) => vectors[order[Math.floor(n / size)] * size + (n % size)]),
  };
}

/** The plane rotation that makes entry (p, q) zero. */
function rotateAway(matrix: Float64Array, vectors: Float64Array, size: number, p: number, q: number): void {
  const angle = Math.atan((2 * matrix[p * size + q]) / (matrix[q * size + q] - matrix[p * size + p])) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const mix = (array: Float64Array, first: number, second: number): void => {
    const value = array[first];
    array[first] = cos * value - sin * array[second];
    array[second] = sin * value + cos * array[second];
  };
  for (let k = 0; k < size; k++) mix(matrix, k * size + p, k * size + q);
  for (let k = 0; k < size; k++) {
    mix(matrix, p * size + k, q * size + k);
    mix(vectors, p * size + k, q * size + k);
  }
  matrix[p * size + q] = matrix[q * size + p] = 0;
}

function swap(array: Float64Array, first: number, second: number): void {
  const value = array[first];
  array[first] = array[second];
  array[second] = value;
}
