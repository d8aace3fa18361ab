import { BitWriter } from './bits.ts';
import {
  anchorPacking,
  CODE_BITS,
  type CompressedPositions,
  HIGHEST_LEVEL,
  LOWEST_LEVEL,
  stepPacking,
} from './layout.ts';

const MOST_FOLLOWERS = 8;

/** For each atom, the largest component of its step to the next atom and to the one after. Infinite past the end. */
interface Gaps {
  readonly toNext: Float64Array;
  readonly toSecondNext: Float64Array;
}

/** Packs integer positions as layout.ts describes, all at the one level that makes them shortest. */
export function compressPositions(positions: Int32Array): CompressedPositions {
  const { lowest, highest } = boundsOf(positions);
  const anchors = anchorPacking(lowest, highest);
  const gaps = { toNext: gapsOf(positions, 1), toSecondNext: gapsOf(positions, 2) };
  const { level, bitCount } = bestLevel(gaps, anchors.bits);
  const steps = stepPacking(level);
  const writer = new BitWriter(bitCount);
  const triple = new Int32Array(3);
  const writeStep = (from: number, to: number): void => {
    for (let axis = 0; axis < 3; axis++) {
      triple[axis] = positions[3 * to + axis] - positions[3 * from + axis] + steps.bias;
    }
    writer.writeTriple(triple, steps);
  };
  for (let first = 0, before = -1; 3 * first < positions.length; first += before + 1) {
    const followers = countFollowers(gaps, first, steps.bias);
    const anchor = followers > 0 ? first + 1 : first;
    for (let axis = 0; axis < 3; axis++) triple[axis] = positions[3 * anchor + axis] - lowest[axis];
    writer.writeTriple(triple, anchors);
    writer.write(Number(followers !== before), 1);
    if (followers !== before) writer.write(3 * followers + 1, CODE_BITS);
    if (followers > 0) writeStep(anchor, first);
    if (followers > 1) writeStep(first, first + 2);
    for (let atom = first + 3; atom <= first + followers; atom++) writeStep(atom - 1, atom);
    before = followers;
  }
  return { lowest, highest, level, bytes: writer.bytes };
}

function boundsOf(positions: Int32Array): { lowest: number[]; highest: number[] } {
  const lowest = [...positions.subarray(0, 3)];
  const highest = [...lowest];
  for (let slot = 3; slot < positions.length; slot++) {
    lowest[slot % 3] = Math.min(lowest[slot % 3], positions[slot]);
    highest[slot % 3] = Math.max(highest[slot % 3], positions[slot]);
  }
  return { lowest, highest };
}

function gapsOf(positions: Int32Array, ahead: number): Float64Array {
  const gaps = new Float64Array(positions.length / 3).fill(Number.POSITIVE_INFINITY);
  const gapAt = (slot: number): number => Math.abs(positions[slot + 3 * ahead] - positions[slot]);
  for (let atom = 0; atom + ahead < gaps.length; atom++) {
    gaps[atom] = Math.max(gapAt(3 * atom), gapAt(3 * atom + 1), gapAt(3 * atom + 2));
  }
  return gaps;
}

/** How many atoms can join the group that starts at `first`, by steps shorter than `reach`. */
function countFollowers({ toNext, toSecondNext }: Gaps, first: number, reach: number): number {
  if (toNext[first] >= reach) return 0;
  if (toSecondNext[first] >= reach) return 1;
  let followers = 2;
  while (followers < MOST_FOLLOWERS && toNext[first + followers] < reach) followers++;
  return followers;
}

function bestLevel(gaps: Gaps, anchorBits: number): { level: number; bitCount: number } {
  let best = { level: LOWEST_LEVEL, bitCount: bitCountAt(LOWEST_LEVEL, gaps, anchorBits) };
  // No atom takes fewer bits than the level, once that is below an anchor's; so higher levels soon cannot win.
  const canWin = (level: number): boolean => level <= anchorBits && level * gaps.toNext.length < best.bitCount;
  for (let level = LOWEST_LEVEL + 1; level < HIGHEST_LEVEL && canWin(level); level++) {
    const bitCount = bitCountAt(level, gaps, anchorBits);
    if (bitCount < best.bitCount) best = { level, bitCount };
  }
  return best;
}

function bitCountAt(level: number, gaps: Gaps, anchorBits: number): number {
  const { bias } = stepPacking(level);
  let bitCount = 0;
  for (let first = 0, before = -1; first < gaps.toNext.length; first += before + 1) {
    const followers = countFollowers(gaps, first, bias);
    bitCount += anchorBits + 1 + (followers === before ? 0 : CODE_BITS) + followers * level;
    before = followers;
  }
  return bitCount;
}
