import type { Sample } from '../../dynamics/sample.ts';
import type { Frame } from '../../model/state.ts';
import type { Moment } from '../saved/format.ts';
import type { RunStore, SavedPoint } from '../saved/run-store.ts';
import { evenlySpread } from './recorded-frames.ts';

const MOST_BYTES = 400 * 2 ** 20;
const MOST_FRAMES = 20_000;

/**
 * The frames of a run with their samples, evenly spaced in steps. They wait in memory until they are saved. If the
 * run is not saved and memory is full, it drops every other frame and records half as often, so it spans the whole run.
 */
export class Recording {
  /** Cleared for good when frames are no longer saved, which allows thinning. */
  saving = false;
  private store: RunStore | undefined;
  /** How many frames are read from the store, and how far apart they lie there. */
  private stored = { count: 0, stride: 1 };
  private waiting: Moment[] = [];
  private firstStep = 0;

  constructor(
    public stepsPerFrame: number,
    private readonly mostBytes = MOST_BYTES,
  ) {}

  static from(store: RunStore): Recording {
    const recording = new Recording(store.manifest.stepsPerFrame);
    recording.store = store;
    recording.stored.count = store.frameCount;
    recording.firstStep = store.sample(0).step;
    return recording;
  }

  get frameCount(): number {
    return this.stored.count + this.waiting.length;
  }

  /** The step at which the next frame is due. There must be a first frame. */
  get nextStep(): number {
    return this.firstStep + this.frameCount * this.stepsPerFrame;
  }

  frame(index: number): Frame {
    const { count, stride } = this.stored;
    return this.store && index < count ? this.store.frame(index * stride) : this.waiting[index - count].frame;
  }

  sample(index: number): Sample {
    const { count, stride } = this.stored;
    return this.store && index < count ? this.store.sample(index * stride) : this.waiting[index - count].sample;
  }

  /** At most `most` samples, spread over the whole recording. */
  overview(most: number): Sample[] {
    return this.frameCount > 0 ? evenlySpread(this.frameCount, most).map((index) => this.sample(index)) : [];
  }

  add(frame: Frame, sample: Sample): void {
    if (this.frameCount === 0) this.firstStep = frame.step;
    this.waiting.push({ frame, sample });
    if (this.saving || !this.isFull) return;
    const { count, stride } = this.stored;
    this.waiting = this.waiting.filter((_, index) => (count + index) % 2 === 0);
    this.stored = { count: Math.ceil(count / 2), stride: 2 * stride };
    this.stepsPerFrame *= 2;
  }

  /** Whether the frames in memory are more than it should hold. */
  get isFull(): boolean {
    const frameBytes = this.waiting[0]?.frame.positions.byteLength ?? 1;
    return this.waiting.length > Math.max(2, Math.min(MOST_FRAMES, this.mostBytes / frameBytes));
  }

  forgetAfter(step: number): void {
    const count = Math.floor((step - this.firstStep) / this.stepsPerFrame) + 1;
    this.stored.count = Math.min(this.stored.count, count);
    this.waiting = this.waiting.slice(0, count - this.stored.count);
  }

  /** If this throws, the frames go on waiting. */
  saveTo(store: RunStore, point: SavedPoint): void {
    store.save(this.stored.count, this.waiting, point);
    this.store = store;
    this.stored.count = store.frameCount;
    this.waiting = [];
  }
}
