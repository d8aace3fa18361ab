import { Inflate } from 'fflate';
import { InputError } from '../../model/errors.ts';
import { checkFileCount } from '../../model/limits.ts';
import type { InputFile } from '../input-file.ts';
import { crc32, damagedArchive, inflateWithin, type UnpackingBudget } from './inflate.ts';

const SIGNATURE = { entry: 0x02014b50, end: 0x06054b50, end64Locator: 0x07064b50 };
const METHOD = { stored: 0, deflated: 8 };
/** Stands for a size or an offset that is given in the entry's Zip64 field. */
const SEE_ZIP64 = 0xffffffff;

interface Entry {
  readonly name: string;
  readonly readable: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5) && bytes[3] === bytes[2] + 1;

/** The `wanted` entries. fflate's own unzip would inflate all of an entry that lies about its size. */
export function unzip(archive: InputFile, budget: UnpackingBudget, wanted: (name: string) => boolean): InputFile[] {
  const place = { file: archive.name };
  let entries: Entry[];
  try {
    entries = readDirectory(archive).filter(({ name }) => wanted(name));
  } catch (error) {
    throw error instanceof RangeError ? damagedArchive(place) : error;
  }
  budget.check(
    entries.reduce((sum, { size }) => sum + size, 0),
    place,
  );
  return entries.map(({ name, readable, method, crc, packed }) => {
    if (!readable) {
      throw new InputError(`${name} is encrypted or compressed in an unusual way. Unpack the archive first.`, place);
    }
    if (method === METHOD.stored) budget.spend(packed.length, place);
    const bytes = method === METHOD.stored ? packed : inflateWithin(budget, Inflate, packed, place);
    if (crc32(bytes) !== crc) throw damagedArchive(place);
    return { name, bytes };
  });
}

/** Offsets are those of PKWARE's APPNOTE, section 4.3. Reading past the end throws a RangeError. */
function readDirectory({ name: file, bytes }: InputFile): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  while (u32(end) !== SIGNATURE.end) end--;
  const end64 = end >= 20 && u32(end - 20) === SIGNATURE.end64Locator ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  checkFileCount(count, { file });

  let next = end64 === undefined ? u32(end + 16) : u64(end64 + 48);
  let packedBytes = 0;
  return Array.from({ length: count }, () => {
    const at = next;
    if (u32(at) !== SIGNATURE.entry) throw damagedArchive({ file });
    const nameEnd = at + 46 + u16(at + 28);
    next = nameEnd + u16(at + 30) + u16(at + 32);
    const fields = [u32(at + 24), u32(at + 20), u32(at + 42)];
    let zip64 = nameEnd;
    while (fields.includes(SEE_ZIP64) && u16(zip64) !== 1) zip64 += 4 + u16(zip64 + 2);
    let wide = 0;
    const [size, packedSize, header] = fields.map((field) =>
      field === SEE_ZIP64 ? u64(zip64 + 4 + 8 * wide++) : field,
    );
    // Entries that share their data would have it inflated again and again.
    packedBytes += packedSize;
    if (packedBytes > bytes.length) throw damagedArchive({ file });
    const data = header + 30 + u16(header + 26) + u16(header + 28);
    const [encrypted, method] = [u16(at + 8) & 1, u16(at + 10)];
    return {
      name: new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)),
      readable: !encrypted && Object.values(METHOD).includes(method),
      method,
      crc: u32(at + 16),
      size,
      packed: bytes.subarray(data, data + packedSize),
    };
  });
}
