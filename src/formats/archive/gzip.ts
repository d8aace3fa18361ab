import { Gunzip } from 'fflate';
import type { InputFile } from '../input-file.ts';
import { crc32, damagedArchive, inflateWithin, type UnpackingBudget } from './inflate.ts';

const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** Several members in a row, as bgzip and `cat` make them, give one file. */
export function gunzip({ name, bytes: packed }: InputFile, budget: UnpackingBudget): InputFile {
  const place = { file: name };
  if (packed.length < HEADER_BYTES + TRAILER_BYTES) throw damagedArchive(place);
  const trailer = new DataView(packed.buffer, packed.byteOffset + packed.length - TRAILER_BYTES);
  const statedBytes = trailer.getUint32(4, true);
  const bytes = inflateWithin(budget, Gunzip, packed, place, statedBytes);
  const lastMemberStart = bytes.length - statedBytes;
  if (lastMemberStart < 0 || crc32(bytes.subarray(lastMemberStart)) !== trailer.getUint32(0, true)) {
    throw damagedArchive(place);
  }
  return { name: name.replace(/\.tgz$/i, '.tar').replace(/\.gz$/i, ''), bytes };
}
