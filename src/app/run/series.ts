import type { Sample } from '../../dynamics/sample.ts';

/** About two to a pixel of the widest plot. */
const MOST_POINTS = 2000;

/** The samples that the plots show: the whole run, thinned as it grows, and always ending with the latest. */
export class Series {
  samples: Sample[] = [];
  private leastGapSteps = 1;

  /** A sample from the past means that the run went back, and replaces all that came after it. */
  add(sample: Sample): void {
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

  get latest(): Sample | undefined {
    return this.samples.at(-1);
  }

  /** The last sample up to a time (ps). */
  at(time: number): Sample | undefined {
    return this.samples.findLast((sample) => sample.time <= time);
  }
}
