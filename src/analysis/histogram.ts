import type { Series } from '../model/chart.ts';

/** Counts values in equal bins from `low` to `high`. */
export class Histogram {
  readonly counts: Float64Array;
  readonly binWidth: number;
  /** The weight of everything added, what fell outside the range included. */
  total = 0;

  constructor(
    readonly low: number,
    readonly high: number,
    binCount: number,
  ) {
    this.counts = new Float64Array(binCount);
    this.binWidth = (high - low) / binCount;
  }

  add(value: number, weight = 1): void {
    this.total += weight;
    if (!(value >= this.low && value <= this.high)) return;
    this.counts[Math.min(this.counts.length - 1, Math.floor((value - this.low) / this.binWidth))] += weight;
  }

  centres(): Float64Array {
    return this.counts.map((_, bin) => this.low + (bin + 0.5) * this.binWidth);
  }

  /** Probability per unit of the value; all zero while empty. */
  density(): Float64Array {
    return this.counts.map((count) => (this.total > 0 ? count / (this.total * this.binWidth) : 0));
  }

  /** The density, to be drawn. */
  series(label: string, style: Series['style'] = 'bars'): Series {
    return { label, style, x: this.centres(), y: this.density() };
  }
}
