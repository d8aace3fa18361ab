import { readFileSync, statSync } from 'node:fs';
import { delimiter, join, posix, resolve, sep } from 'node:path';
import { isGzip } from '../formats/archive/gzip.ts';
import { type IncludeFinder, includeFinder } from '../formats/gromacs/includes.ts';
import { preprocess } from '../formats/gromacs/preprocess.ts';
import type { InputFile } from '../formats/input-file.ts';
import { folderOf, normalizePath } from '../formats/paths.ts';
import { recognize } from '../formats/recognize.ts';
import { unpackFiles } from '../formats/unpack.ts';
import { childrenNamed, readXml, textAttribute } from '../formats/xml.ts';
import { InputError } from '../model/errors.ts';
import { checkFileSize } from '../model/limits.ts';

/** The folder under which files from GROMACS's library are listed. */
const LIBRARY = 'gmxlib';

export interface Includes {
  /** Named by their absolute paths. */
  readonly local: readonly InputFile[];
  readonly library: readonly InputFile[];
}

/**
 * What the GROMACS topologies among `given`, named by their absolute paths, include from the disk, with rigid water
 * or flexible, and what OpenMM force fields do. What cannot be found is left for the reader to ask for.
 */
export function findIncludes(given: readonly InputFile[]): Includes {
  const files = unpackFiles(given.filter(mayHoldGromacsFiles));
  const known = new Map(files.map((file) => [file.name, file]));
  const local: InputFile[] = [];
  const library: InputFile[] = [];
  const load = (path: string, name: string, list: InputFile[]): InputFile | undefined => {
    const bytes = known.has(name) ? undefined : readIfThere(path);
    if (bytes) known.set(name, list[list.push({ name, bytes }) - 1]);
    return known.get(name);
  };
  const fromLibrary = (name: string): InputFile | undefined =>
    firstFound(libraryFolders(), (folder) => load(join(folder, name), `${LIBRARY}/${normalizePath(name)}`, library));

  for (const topology of files.filter((file) => recognize(file) === 'gromacs-topology')) {
    const amongGiven = includeFinder(topology.name, files);
    const beside = (from: string, name: string): InputFile | undefined => {
      if (from.startsWith(`${LIBRARY}/`))
        return fromLibrary(posix.join(folderOf(from.slice(LIBRARY.length + 1)), name));
      const path = resolve(folderOf(from), name.replaceAll('\\', '/'));
      return load(path, path.replaceAll(sep, '/'), local);
    };
    const find: IncludeFinder = (name, place) =>
      beside(place.file, name) ?? beside(topology.name, name) ?? fromLibrary(name) ?? amongGiven(name, place);
    for (const defined of [[], ['FLEXIBLE']]) followAsFarAsPossible(topology, defined, find);
  }
  local.push(...forceFieldIncludes(files));
  return { local, library };
}

/** The OpenMM force fields that those among `files` include, by paths relative to themselves. */
function forceFieldIncludes(files: readonly InputFile[]): InputFile[] {
  const isForceField = (file: InputFile): boolean => recognize(file) === 'force-field-xml';
  const forceFields = files.filter(isForceField);
  const givenCount = forceFields.length;
  for (const forceField of forceFields) {
    for (const include of childrenNamed(readXml(forceField), 'Include')) {
      const name = resolve(folderOf(forceField.name), textAttribute(include, 'file')).replaceAll(sep, '/');
      const bytes = forceFields.some((other) => other.name === name) ? undefined : readIfThere(name);
      if (bytes && isForceField({ name, bytes })) forceFields.push({ name, bytes });
    }
  }
  return forceFields.slice(givenCount);
}

/** Judged by name alone, which spares unpacking the large files of other engines. */
function mayHoldGromacsFiles({ name, bytes }: InputFile): boolean {
  if (!isGzip(bytes)) return true;
  const kind = recognize({ name: name.replace(/\.gz$/i, ''), bytes: new Uint8Array() });
  return ['unknown', 'gromacs-topology', 'gromacs-include'].includes(kind);
}

/** The reader meets the same error later, and reports it if it matters. */
function followAsFarAsPossible(...job: Parameters<typeof preprocess>): void {
  try {
    preprocess(...job);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

function firstFound(
  folders: readonly string[],
  look: (folder: string) => InputFile | undefined,
): InputFile | undefined {
  for (const folder of folders) {
    const file = look(folder);
    if (file) return file;
  }
  return undefined;
}

/** GMXLIB, then the share folder of the GROMACS that GMXRC set up or that is on the PATH. */
function libraryFolders(): string[] {
  const { GMXLIB = '', GMXDATA, PATH = '' } = process.env;
  const listed = (folders: string): string[] => folders.split(delimiter).filter((folder) => folder !== '');
  return [
    ...listed(GMXLIB),
    ...(GMXDATA ? [join(GMXDATA, 'top')] : []),
    ...listed(PATH).map((folder) => join(folder, '..', 'share', 'gromacs', 'top')),
  ];
}

function readIfThere(path: string): Uint8Array | undefined {
  try {
    const status = statSync(path);
    if (!status.isFile()) return undefined;
    checkFileSize(status.size, { file: path });
    return new Uint8Array(readFileSync(path));
  } catch (error) {
    if (error instanceof Error && 'code' in error) return undefined;
    throw error;
  }
}
