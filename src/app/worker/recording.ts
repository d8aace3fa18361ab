import type { Sample } from '../../dynamics/sample.ts';
import type { Frame } from '../../model/state.ts';

const MOST_BYTES = 400 * 2 ** 20;
const MOST_FRAMES = 20_000;

/**
 * The frames of a run with their samples, evenly spaced in steps. When it is full it drops every other one and
 * records half as often, so it always spans the whole run.
 */
export class Recording {
  frames: Frame[] = [];
  samples: Sample[] = [];

  constructor(
    public stepsPerFrame: number,
    private readonly mostBytes = MOST_BYTES,
  ) {}

  get frameCount(): number {
    return this.frames.length;
  }

  frame(index: number): Frame {
    return this.frames[index];
  }

  /** The step at which the next frame is due. There must be a first frame. */
  get nextStep(): number {
    return this.frames[0].step + this.frames.length * this.stepsPerFrame;
  }

  add(frame: Frame, sample: Sample): void {
    this.frames.push(frame);
    this.samples.push(sample);
    const capacity = Math.max(2, Math.min(MOST_FRAMES, this.mostBytes / frame.positions.byteLength));
    if (this.frames.length <= capacity) return;
    this.keep((index) => index % 2 === 0);
    this.stepsPerFrame *= 2;
  }

  forgetAfter(step: number): void {
    const count = this.frames.findLastIndex((frame) => frame.step <= step) + 1;
    this.keep((index) => index < count);
  }

  private keep(wanted: (index: number) => boolean): void {
    this.frames = this.frames.filter((_, index) => wanted(index));
    this.samples = this.samples.filter((_, index) => wanted(index));
  }
}
