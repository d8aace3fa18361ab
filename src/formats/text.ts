/** The one place where bytes become text and text becomes numbers. */

import { InputError, type Place } from '../model/errors.ts';
import { checkFileSize } from '../model/limits.ts';
import type { InputFile } from './input-file.ts';

/** DOS editors end a file with this. */
const END_OF_FILE_MARK = '\x1a';

/** The text of a file however it was saved, without a byte-order mark and with every line ended by "\n". */
export function decodeText({ name, bytes }: InputFile): string {
  checkFileSize(bytes.length, { file: name });
  let text = decodeBytes(bytes);
  // Files joined end to end carry their byte-order marks into the middle.
  if (text.includes('\ufeff')) text = text.replaceAll('\ufeff', '');
  if (text.includes('\u00a0')) text = text.replaceAll('\u00a0', ' ');
  if (text.includes('\r')) text = text.replace(/\r{1,2}\n|\r/g, '\n');
  return text.endsWith(END_OF_FILE_MARK) ? text.slice(0, -1) : text;
}

function decodeBytes(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Only titles and comments stray from ASCII, and one character to a byte keeps fixed columns in place.
    return new TextDecoder('windows-1252').decode(bytes).replace(/^ï»¿/, '');
  }
}

/** UTF-16 shows by its byte-order mark, or by the zero that goes with each ASCII character. */
function wideEncodingOf(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const units = Math.min(bytes.length >> 1, 512);
  let lowByteFirst = 0;
  for (let n = 0; n < units; n++) lowByteFirst += Number(bytes[2 * n + 1] === 0) - Number(bytes[2 * n] === 0);
  if (Math.abs(lowByteFirst) <= units / 2) return undefined;
  return lowByteFirst > 0 ? 'utf-16le' : 'utf-16be';
}

/** Line n of the file is at index n - 1. Blank lines at the end are left out. */
export function splitLines(text: string): string[] {
  const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
  while (lines.at(-1)?.trim() === '') lines.pop();
  return lines;
}

/** The fields of a free-format line. */
export function splitFields(line: string): string[] {
  const trimmed = line.trim();
  return trimmed === '' ? [] : trimmed.split(/\s+/);
}

const DECIMAL = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?\s*$/;
/** No quantity in any file comes near this, and products of a few such numbers stay finite. */
const LARGEST_MAGNITUDE = 1e20;

/** The value of a decimal number, Fortran's 1.0D+00 included; NaN for anything else, such as "", "0x1f" or "1e999". */
export function numberOrNaN(field: string): number {
  if (!DECIMAL.test(field)) return Number.NaN;
  const plain = Number(field);
  const value = Number.isNaN(plain) ? Number(field.replace(/d/i, 'e')) : plain;
  return Math.abs(value) < LARGEST_MAGNITUDE ? value : Number.NaN;
}

/** `what` completes "Expected a number for ...", as in "the x coordinate". */
export function parseNumber(field: string | undefined, what: string, place: Place): number {
  const value = numberOrNaN(field ?? '');
  if (Number.isNaN(value)) throw new InputError(`Expected a number for ${what}, but found ${quote(field)}.`, place);
  return value;
}

export function parseInteger(field: string | undefined, what: string, place: Place): number {
  const value = numberOrNaN(field ?? '');
  if (Number.isInteger(value)) return value;
  throw new InputError(`Expected a whole number for ${what}, but found ${quote(field)}.`, place);
}

/** A piece of a file, made short and printable for a message. */
export function quote(field: string | undefined): string {
  const text = field?.trim() ?? '';
  if (text === '') return 'nothing';
  return `"${text.slice(0, 40).replace(/\p{Cc}/gu, '?')}${text.length > 40 ? '…' : ''}"`;
}
