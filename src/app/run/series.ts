import type { Sample } from '../../dynamics/sample.ts';

/** About two to a pixel of the widest plot. */
const MOST_POINTS = 2000;

/** The samples that the plots show: the whole run, thinned as it grows, and always ending with the latest. */
export class Series<Point extends Pick<Sample, 'step' | 'time'> = Sample> {
  samples: Point[] = [];
  private leastGapSteps = 1;

  /** A sample from the past means that the run went back, and replaces all that came after it. */
  add(sample: Point): void {
    const { samples } = this;
    const kept = samples.findLastIndex(({ step, time }) => step < sample.step && time < sample.time) + 1;
    samples.length = kept;
    if (kept > 1 && samples[kept - 1].step - samples[kept - 2].step < this.leastGapSteps) samples.pop();
    samples.push(sample);
    if (samples.length > MOST_POINTS) {
      this.samples = samples.filter((_, index) => index % 2 === 0);
      this.leastGapSteps = (sample.step - samples[0].step) / this.samples.length;
    }
  }

  /** Puts in front what happened before its first sample. */
  prepend(earlier: { readonly samples: readonly Point[] }): void {
    const first = this.samples[0]?.step ?? Number.POSITIVE_INFINITY;
    this.samples = [...earlier.samples.filter(({ step }) => step < first), ...this.samples];
  }

  get latest(): Point | undefined {
    return this.samples.at(-1);
  }

  /** The last sample up to a time (ps). */
  at(time: number): Point | undefined {
    return this.samples.findLast((sample) => sample.time <= time);
  }
}
