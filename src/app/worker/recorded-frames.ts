import type { Frame } from '../../model/state.ts';
import { type Reading, readingOf } from '../touch/measurement.ts';
import type { FrameSource } from './session.ts';

/** Frames may have to be read from storage, and the run waits meanwhile. */
const MOST_READINGS = 1000;
const MOST_ATOMS_READ = 5e6;

/** At most `most` indices below `count`, from the first on and evenly spaced. */
export function evenlySpread(count: number, most: number): number[] {
  const stride = Math.ceil(count / most);
  return Array.from({ length: Math.ceil(count / stride) }, (_, n) => n * stride);
}

/** The frame that is nearest to a time (ps). */
export function frameNear(frames: FrameSource, time: number): Frame {
  let [low, high] = [0, frames.frameCount - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (frames.frame(middle).time <= time) low = middle;
    else high = middle;
  }
  const [before, after] = [frames.frame(low), frames.frame(high)];
  return time - before.time <= after.time - time ? before : after;
}

/** A distance, angle or dihedral throughout the recording. */
export function recordedReadings(frames: FrameSource, atoms: readonly number[]): Reading[] {
  const most = Math.min(MOST_READINGS, Math.ceil((3 * MOST_ATOMS_READ) / frames.frame(0).positions.length));
  return evenlySpread(frames.frameCount, most).map((index) => readingOf(atoms, frames.frame(index)));
}
