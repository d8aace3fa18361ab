import { InputError, type Place } from '../../model/errors.ts';
import { formatMegabytes, LIMITS } from '../../model/limits.ts';

/** The streaming interface of fflate's decompressors. */
type Decompressor = new (onData: (chunk: Uint8Array) => void) => { push(chunk: Uint8Array, final: boolean): void };

/** Deflate expands at most 1,032-fold, so one piece never yields more than about 17 MB. */
const PIECE_BYTES = 16_384;
/** Output beyond this is first only measured, so that a bomb is refused without being held in memory. */
const KEPT_ON_TRUST_BYTES = 16e6;

/** How many more bytes may be unpacked. */
export class UnpackingBudget {
  private left: number = LIMITS.unpackedBytes;

  /** Refuses what would not fit. */
  check(bytes: number, place: Place): void {
    if (bytes <= this.left) return;
    throw new InputError(`It unpacks to more than the limit of ${formatMegabytes(LIMITS.unpackedBytes)}.`, place);
  }

  spend(bytes: number, place: Place): void {
    this.check(bytes, place);
    this.left -= bytes;
  }
}

export const damagedArchive = (place: Place): InputError =>
  new InputError('The compressed data is damaged or cut short.', place);

/**
 * Decompresses without trusting any size that the data states for itself. `statedBytes` only hastens a refusal, and
 * only if the first part bears it out, since in a file that is cut short it is any number.
 */
export function inflateWithin(
  budget: UnpackingBudget,
  decompressor: Decompressor,
  packed: Uint8Array,
  place: Place,
  statedBytes = 0,
): Uint8Array {
  const kept: Uint8Array[] = [];
  let size = 0;
  stream(decompressor, packed, place, (chunk, consumed) => {
    budget.spend(chunk.length, place);
    size += chunk.length;
    if (size <= KEPT_ON_TRUST_BYTES) kept.push(chunk);
    else if (size > LIMITS.compressionRatio * consumed) {
      throw new InputError(`It unpacks to more than the limit of ${LIMITS.compressionRatio} times its size.`, place);
    } else if (Math.abs(statedBytes / packed.length / (size / consumed) - 1) < 0.2)
      budget.check(statedBytes - size, place);
  });
  const bytes = new Uint8Array(size);
  let filled = 0;
  const append = (chunk: Uint8Array): void => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  };
  if (size <= KEPT_ON_TRUST_BYTES) kept.forEach(append);
  else stream(decompressor, packed, place, append);
  return bytes;
}

/** `onData` also learns how many packed bytes have gone in. */
function stream(
  decompressor: Decompressor,
  packed: Uint8Array,
  place: Place,
  onData: (chunk: Uint8Array, consumed: number) => void,
): void {
  let consumed = 0;
  const sink = new decompressor((chunk) => onData(chunk, consumed));
  try {
    while (consumed < packed.length) {
      const piece = packed.subarray(consumed, consumed + PIECE_BYTES);
      consumed += piece.length;
      sink.push(piece, consumed === packed.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : damagedArchive(place);
  }
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

/** The checksum of gzip and zip, which fflate does not verify. Without it a flipped bit could pass as another digit. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let n = 0; n < bytes.length; n++) crc = CRC_TABLE[(crc ^ bytes[n]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
