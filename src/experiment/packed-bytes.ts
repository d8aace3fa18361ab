import { gzipSync } from 'fflate';
import { gunzip } from '../formats/archive/gzip.ts';
import { UnpackingBudget } from '../formats/archive/inflate.ts';
import type { InputFile } from '../formats/input-file.ts';
import { InputError } from '../model/errors.ts';

const CHUNK = 0x4000;

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK) binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, n) => binary.charCodeAt(n));
}

/** A file as text for JSON: gzip, then base64. */
export function packBytes(bytes: Uint8Array): string {
  return toBase64(gzipSync(bytes, { mtime: 0 }));
}

/** The files of one experiment share the limit on unpacked size. */
export function unpackStoredFiles(
  stored: readonly { readonly name: string; readonly gzipBase64: string }[],
): InputFile[] {
  const budget = new UnpackingBudget();
  return stored.map(({ name, gzipBase64 }) => {
    if (!/^[A-Za-z0-9+/]*={0,2}$/.test(gzipBase64) || gzipBase64.length % 4 !== 0) {
      throw new InputError('The copy of this file inside the experiment is damaged.', { file: name });
    }
    return { name, bytes: gunzip({ name, bytes: fromBase64(gzipBase64) }, budget).bytes };
  });
}
