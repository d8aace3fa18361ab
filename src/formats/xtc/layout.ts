/**
 * An XTC file is a series of frames in big-endian words of four bytes, with lengths in nm. Positions are rounded to
 * integers and stored as groups of atoms that lie close together. A group has, bit after bit:
 *
 * - its anchor, as an offset from the lowest corner of all positions;
 * - a bit that says whether a five-bit code follows, which is 3 * (number of followers) + 1 + (change of level).
 *   Without one the group has as many followers as the last;
 * - its followers, each as a small step from the atom stored before it, in `level` bits.
 *
 * The anchor is the group's second atom and the first follower its first, so that in water (O, H, H) both steps are
 * O-H bonds. A change of level holds from the next group on.
 */

export const MAGIC = 1995;

/** Where each field lies in a frame, in bytes. */
export const Field = {
  magic: 0,
  atomCount: 4,
  step: 8,
  time: 12,
  box: 16,
  atomCountAgain: 52,
  /** The positions of a frame with too few atoms to compress; it has none of the fields below. */
  plainPositions: 56,
  /** Integer units per nm. */
  precision: 56,
  lowest: 60,
  highest: 72,
  level: 84,
  byteCount: 88,
  bits: 92,
} as const;

export const MOST_UNCOMPRESSED_ATOMS = 9;
export const CODE_BITS = 5;
export const LOWEST_LEVEL = 9;

/** About 2^(level / 3), so that three values fit `level` bits. The irregular entries are part of the format. */
const STEP_RANGES = [
  8, 10, 12, 16, 20, 25, 32, 40, 50, 64, 80, 101, 128, 161, 203, 256, 322, 406, 512, 645, 812, 1024, 1290, 1625, 2048,
  2580, 3250, 4096, 5060, 6501, 8192, 10321, 13003, 16384, 20642, 26007, 32768, 41285, 52015, 65536, 82570, 104031,
  131072, 165140, 208063, 262144, 330280, 416127, 524287, 660561, 832255, 1048576, 1321122, 1664510, 2097152, 2642245,
  3329021, 4194304, 5284491, 6658042, 8388607, 10568983, 13316085, 16777216,
];

export const HIGHEST_LEVEL = LOWEST_LEVEL + STEP_RANGES.length - 1;

/** How three integers, each from 0 to below its range, are stored. */
export interface Packing {
  readonly ranges: readonly number[];
  /** Of all three together. */
  readonly bits: number;
  /** Set if they are stored one by one, in so many bits each, and not as the digits of one number. */
  readonly separateBits?: readonly number[];
}

export interface StepPacking extends Packing {
  /** Added to each component of a step, to make it positive. */
  readonly bias: number;
}

const STEP_PACKINGS = STEP_RANGES.map((range, n) => ({
  ranges: [range, range, range],
  bits: LOWEST_LEVEL + n,
  bias: range >> 1,
}));

export const stepPacking = (level: number): StepPacking => STEP_PACKINGS[level - LOWEST_LEVEL];

export function anchorPacking(lowest: readonly number[], highest: readonly number[]): Packing {
  const ranges = highest.map((high, axis) => high - lowest[axis] + 1);
  const bitLength = (value: number | bigint): number => value.toString(2).length;
  if (ranges.every((range) => range < 2 ** 24)) {
    return { ranges, bits: bitLength(BigInt(ranges[0] * ranges[1]) * BigInt(ranges[2])) };
  }
  const separateBits = ranges.map(bitLength);
  return { ranges, bits: separateBits[0] + separateBits[1] + separateBits[2], separateBits };
}

export interface CompressedPositions {
  /** The corners of the box around all integer positions. */
  readonly lowest: readonly number[];
  readonly highest: readonly number[];
  /** Of the first group. */
  readonly level: number;
  readonly bytes: Uint8Array;
}

export const paddedToWords = (byteCount: number): number => 4 * Math.ceil(byteCount / 4);
