import { InputError, type Place } from './errors.ts';

const MEGABYTE = 1e6;

/** What input may ask for. Each is checked before the memory or the time is spent; docs/limits.md lists them. */
export const LIMITS = {
  atoms: 2_000_000,
  /** The Lennard-Jones table grows with the square of this. */
  lennardJonesTypes: 1000,
  fileBytes: 400 * MEGABYTE,
  /** Of all compressed files opened together. */
  unpackedBytes: 400 * MEGABYTE,
  /** Beyond 16 MB of output. The most repetitive text reaches about 300, and a bomb 1,000. */
  compressionRatio: 600,
  /** In a folder or an archive. */
  files: 10_000,
  /** Archives inside archives. */
  archiveDepth: 4,
  includeDepth: 32,
  /** How often one topology may include a file, repeats counted. */
  includes: 10_000,
  /** Of files that a topology includes for a second time or more. */
  reincludedBytes: 2 * MEGABYTE,
  /** What the macros of one line of a topology may expand to. */
  macroFields: 100,
  xmlDepth: 64,
  /** Of the experiment in a link. */
  linkCharacters: 8000,
} as const;

export const formatCount = (count: number): string => count.toLocaleString('en');
export const formatMegabytes = (bytes: number): string => `${formatCount(Math.ceil(bytes / MEGABYTE))} MB`;

export function checkAtomCount(count: number, place?: Place): void {
  if (count <= LIMITS.atoms) return;
  throw new InputError(`${formatCount(count)} atoms are more than the limit of ${formatCount(LIMITS.atoms)}.`, place);
}

export function checkTypeCount(count: number, place?: Place): void {
  if (count <= LIMITS.lennardJonesTypes) return;
  const limit = formatCount(LIMITS.lennardJonesTypes);
  throw new InputError(`${formatCount(count)} Lennard-Jones types are more than the limit of ${limit}.`, place);
}

export function checkFileSize(bytes: number, place: Place): void {
  if (bytes <= LIMITS.fileBytes) return;
  const limit = formatMegabytes(LIMITS.fileBytes);
  throw new InputError(`The file has ${formatMegabytes(bytes)}, more than the limit of ${limit}.`, place);
}

export function checkFileCount(count: number, place: Place): void {
  if (count <= LIMITS.files) return;
  throw new InputError(`It holds more than the limit of ${formatCount(LIMITS.files)} files.`, place);
}
