import type { InputFile } from '../../formats/input-file.ts';
import { decodeText } from '../../formats/text.ts';

export const FORMAT = 'holonome-unres-parameters';
/** The stand-in's file is a twentieth of this. */
const LARGEST_BYTES = 500_000;

export function holdsUnresParameters(file: InputFile): boolean {
  if (file.bytes.length > LARGEST_BYTES && !/\.json$/i.test(file.name)) return false;
  const text = decodeText(file);
  return /^\s*\{/.test(text) && text.includes(`"${FORMAT}"`);
}
