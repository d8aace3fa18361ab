import type { InputFile } from '../../formats/input-file.ts';
import { decodeText } from '../../formats/text.ts';

export const FORMAT = 'holonome-unres-parameters';
/** Larger files are not searched unless they are named as JSON. */
const LARGEST_BYTES = 500_000;

export function holdsUnresParameters(file: InputFile): boolean {
  const isJson = /\.json$/i.test(file.name);
  if (!isJson && file.bytes.length > LARGEST_BYTES) return false;
  const text = decodeText(file);
  return (isJson || /^\s*\{/.test(text)) && text.includes(`"${FORMAT}"`);
}
