import type { ObservableName, Sample } from '../dynamics/sample.ts';
import { type Estimate, estimateMean, mean } from '../math/statistics.ts';

/** There are between this many blocks and twice as many; they double in length as the run grows. */
const FEWEST_BLOCKS = 8;

/** The mean of a correlated series in constant memory, with the error from the scatter of block means. */
export class BlockAverage {
  private blocks: number[] = [];
  private blockLength = 1;
  private openSum = 0;
  private openCount = 0;

  add(value: number): void {
    this.openSum += value;
    if (++this.openCount < this.blockLength) return;
    this.blocks.push(this.openSum / this.blockLength);
    this.openSum = this.openCount = 0;
    if (this.blocks.length < 2 * FEWEST_BLOCKS) return;
    this.blocks = Array.from({ length: FEWEST_BLOCKS }, (_, n) => mean(this.blocks.slice(2 * n, 2 * n + 2)));
    this.blockLength *= 2;
  }

  /** The error is NaN until there are two values. */
  estimate(): Estimate {
    const { value, standardError } = estimateMean(this.blocks);
    const closedCount = this.blocks.length * this.blockLength;
    return { value: (value * closedCount + this.openSum) / (closedCount + this.openCount), standardError };
  }
}

/** A block average of every observable that a run reports. */
export class Averages {
  private readonly averages = new Map<ObservableName, BlockAverage>();

  add({ step: _step, time: _time, ...observables }: Sample): void {
    for (const [name, value] of Object.entries(observables) as [ObservableName, number][]) {
      if (!this.averages.has(name)) this.averages.set(name, new BlockAverage());
      if (Number.isFinite(value)) this.averages.get(name)?.add(value);
    }
  }

  estimates(): Map<ObservableName, Estimate> {
    return new Map([...this.averages].map(([name, average]) => [name, average.estimate()]));
  }
}
