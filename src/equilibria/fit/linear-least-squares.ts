import { addScaled, innerProduct } from '../../math/arrays.ts';
import { choleskyFactor, choleskySolve } from '../../math/dense.ts';

/** A column with less than this share of its square outside the span of the others cannot be told from them. */
const INDISTINCT = 1e-12;

/** The combination of some columns that comes nearest to a vector, by the normal equations. */
export class LinearLeastSquares {
  /** The first column that is zero or a combination of those before it, or -1. If there is one, nothing else works. */
  readonly redundant: number;
  private readonly factor: Float64Array;

  /** `damping` is added to the diagonal of the normal matrix. */
  constructor(
    private readonly columns: readonly Float64Array[],
    damping = 0,
  ) {
    const factorFirst = (size: number): Float64Array | undefined => {
      const some = columns.slice(0, size);
      const matrix = Float64Array.from(
        some.flatMap((a) => some.map((b) => innerProduct(a, b) + (a === b ? damping : 0))),
      );
      const isDistinct = (column: Float64Array, n: number): boolean =>
        matrix[n * size + n] ** 2 > INDISTINCT * innerProduct(column, column);
      return choleskyFactor(matrix, size) && some.every(isDistinct) ? matrix : undefined;
    };
    const factor = factorFirst(columns.length);
    this.factor = factor ?? new Float64Array();
    this.redundant = factor ? -1 : columns.findIndex((_, n) => !factorFirst(n + 1));
  }

  solve(target: Float64Array): Float64Array {
    const coefficients = Float64Array.from(this.columns, (column) => innerProduct(column, target));
    choleskySolve(this.factor, this.columns.length, coefficients);
    return coefficients;
  }

  /** Takes from `target` all that the columns can account for, and returns their coefficients. */
  removeFrom(target: Float64Array): Float64Array {
    const coefficients = this.solve(target);
    for (const [n, column] of this.columns.entries()) addScaled(target, -coefficients[n], column);
    return coefficients;
  }

  /** The variance of a combination of the coefficients, if each entry of the target has variance 1. */
  varianceOf(combination: readonly number[]): number {
    const solved = Float64Array.from(combination);
    choleskySolve(this.factor, this.columns.length, solved);
    return innerProduct(combination, solved);
  }

  variance(coefficient: number): number {
    return this.varianceOf(this.columns.map((_, n) => Number(n === coefficient)));
  }
}
