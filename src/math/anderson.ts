import { addScaled, innerProduct } from './arrays.ts';
import { choleskyFactor, choleskySolve } from './dense.ts';

/** Keeps the least-squares problem solvable when successive steps are all but parallel. */
const REGULARISATION = 1e-10;

/**
 * Speeds up an iteration x <- g(x) that converges slowly (Anderson 1965): the next x is the mixture of the latest
 * results, with weights that add up to one, whose residuals g(x) - x cancel best.
 */
export class AndersonMixing {
  /** Differences between successive results and residuals, used round and round. */
  private readonly results: Float64Array[];
  private readonly residuals: Float64Array[];
  private readonly overlaps: Float64Array;
  private readonly factor: Float64Array;
  private readonly weights: Float64Array;
  private readonly lastResult: Float64Array;
  private readonly lastResidual: Float64Array;
  private steps = 0;

  constructor(
    size: number,
    private readonly depth: number,
  ) {
    this.results = Array.from({ length: depth }, () => new Float64Array(size));
    this.residuals = Array.from({ length: depth }, () => new Float64Array(size));
    this.overlaps = new Float64Array(depth * depth);
    this.factor = new Float64Array(depth * depth);
    this.weights = new Float64Array(depth);
    this.lastResult = new Float64Array(size);
    this.lastResidual = new Float64Array(size);
  }

  restart(): void {
    this.steps = 0;
  }

  /** Given x and g(x), overwrites the latter with the next x. */
  mix(guess: Float64Array, result: Float64Array): void {
    const { depth, residuals, overlaps, factor, weights, lastResult, lastResidual } = this;
    const newest = (this.steps + depth - 1) % depth;
    const count = Math.min(this.steps++, depth);
    for (let n = 0; n < result.length; n++) {
      const residual = result[n] - guess[n];
      this.results[newest][n] = result[n] - lastResult[n];
      residuals[newest][n] = residual - lastResidual[n];
      lastResult[n] = result[n];
      lastResidual[n] = residual;
    }
    for (let k = 0; k < count; k++) {
      overlaps[k * depth + newest] = overlaps[newest * depth + k] = innerProduct(residuals[k], residuals[newest]);
      weights[k] = innerProduct(residuals[k], lastResidual);
    }
    for (let i = 0; i < count; i++)
      for (let j = 0; j <= i; j++) factor[i * count + j] = overlaps[i * depth + j] * (i === j ? 1 + REGULARISATION : 1);
    if (!choleskyFactor(factor, count)) return;
    choleskySolve(factor, count, weights);
    for (let k = 0; k < count; k++) addScaled(result, -weights[k], this.results[k]);
  }
}
