import { gunzipSync, gzipSync } from 'fflate';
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

export function unpackBytes(text: string, file: string): Uint8Array {
  try {
    return gunzipSync(fromBase64(text));
  } catch {
    throw new InputError('The copy of this file inside the experiment is damaged.', { file });
  }
}
