import { checkFileCount } from '../../model/limits.ts';
import type { InputFile } from '../input-file.ts';
import { damagedArchive } from './inflate.ts';

const BLOCK = 512;

/** A field that ends at its first zero byte. */
function textAt(bytes: Uint8Array, start: number, length: number): string {
  return new TextDecoder().decode(bytes.subarray(start, start + length)).split('\0', 1)[0];
}

export const isTar = (bytes: Uint8Array): boolean => textAt(bytes, 257, 8).trim() === 'ustar';

/** The regular files of a POSIX or GNU tar archive. Links are not followed. */
export function untar({ name: file, bytes }: InputFile): InputFile[] {
  const files: InputFile[] = [];
  let longName: string | undefined;
  for (let at = 0; at < bytes.length && bytes[at] !== 0; ) {
    const size = Number.parseInt(textAt(bytes, at + 124, 12), 8);
    if (!(size >= 0 && at + BLOCK + size <= bytes.length)) throw damagedArchive({ file });
    const type = textAt(bytes, at + 156, 1);
    if (type === '0' || type === '') {
      const name = longName ?? `${textAt(bytes, at + 345, 155)}/${textAt(bytes, at, 100)}`;
      checkFileCount(files.push({ name, bytes: bytes.subarray(at + BLOCK, at + BLOCK + size) }), { file });
    }
    // A name over 100 bytes comes in an entry of its own, just before its file.
    if (type === 'L') longName = textAt(bytes, at + BLOCK, size);
    else longName = type === 'x' ? /^\d+ path=(.*)$/m.exec(textAt(bytes, at + BLOCK, size))?.[1] : undefined;
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
  return files;
}
