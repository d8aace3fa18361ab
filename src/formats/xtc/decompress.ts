import { BitReader } from './bits.ts';
import {
  anchorPacking,
  CODE_BITS,
  type CompressedPositions,
  HIGHEST_LEVEL,
  LOWEST_LEVEL,
  stepPacking,
} from './layout.ts';

/** The integer positions packed as layout.ts describes, or undefined if the bits contradict themselves. */
export function decompressPositions(compressed: CompressedPositions, atomCount: number): Int32Array | undefined {
  const { lowest, highest, bytes } = compressed;
  if (highest.some((high, axis) => high < lowest[axis])) return undefined;
  const anchors = anchorPacking(lowest, highest);
  const reader = new BitReader(bytes);
  const positions = new Int32Array(3 * atomCount);
  const triple = new Int32Array(3);
  let { level } = compressed;
  const readStep = (from: number, to: number): void => {
    const steps = stepPacking(level);
    reader.readTriple(triple, steps);
    for (let axis = 0; axis < 3; axis++)
      positions[3 * to + axis] = positions[3 * from + axis] + triple[axis] - steps.bias;
  };
  for (let first = 0, followers = 0; first < atomCount; first += followers + 1) {
    reader.readTriple(triple, anchors);
    const code = reader.read(1) ? reader.read(CODE_BITS) : 3 * followers + 1;
    followers = Math.floor(code / 3);
    if (first + followers >= atomCount || reader.hasOverrun) return undefined;
    if (followers > 0 && (level < LOWEST_LEVEL || level > HIGHEST_LEVEL)) return undefined;
    const anchor = followers > 0 ? first + 1 : first;
    for (let axis = 0; axis < 3; axis++) positions[3 * anchor + axis] = triple[axis] + lowest[axis];
    if (followers > 0) readStep(anchor, first);
    if (followers > 1) readStep(first, first + 2);
    for (let atom = first + 3; atom <= first + followers; atom++) readStep(atom - 1, atom);
    level += (code % 3) - 1;
  }
  // The format has no checksum, but damaged bits seldom leave every atom within the stated corners.
  const isInside = (value: number, slot: number): boolean => value >= lowest[slot % 3] && value <= highest[slot % 3];
  return !reader.hasOverrun && positions.every(isInside) ? positions : undefined;
}
