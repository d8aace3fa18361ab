/** The Cholesky factor of a symmetric positive definite matrix that is zero beyond `bandwidth` from its diagonal. */
export class BandedCholesky {
  /** L, with its entry (i, j) at rowStart(i) + j. */
  private readonly factor: Float64Array;

  /** `entry` is asked for the lower half of the band. */
  constructor(
    private readonly size: number,
    private readonly bandwidth: number,
    entry: (row: number, column: number) => number,
  ) {
    const factor = new Float64Array(size * (bandwidth + 1));
    for (let i = 0; i < size; i++) {
      const row = this.rowStart(i);
      const first = Math.max(0, i - bandwidth);
      for (let j = first; j <= i; j++) {
        const other = this.rowStart(j);
        let sum = entry(i, j);
        for (let k = first; k < j; k++) sum -= factor[row + k] * factor[other + k];
        factor[row + j] = j < i ? sum / factor[other + j] : Math.sqrt(sum);
      }
    }
    this.factor = factor;
  }

  /** Overwrites the right-hand side with the solution. */
  solve(vector: Float64Array): void {
    const { factor, size, bandwidth } = this;
    for (let i = 0; i < size; i++) {
      const row = this.rowStart(i);
      let sum = vector[i];
      for (let k = Math.max(0, i - bandwidth); k < i; k++) sum -= factor[row + k] * vector[k];
      vector[i] = sum / factor[row + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = this.rowStart(i);
      const value = vector[i] / factor[row + i];
      vector[i] = value;
      for (let k = Math.max(0, i - bandwidth); k < i; k++) vector[k] -= factor[row + k] * value;
    }
  }

  private rowStart(row: number): number {
    return (row + 1) * this.bandwidth;
  }
}
