import { open, readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isCheckpoint } from '../experiment/checkpoint.ts';
import type { InputFile } from '../formats/input-file.ts';
import { isJunk } from '../formats/paths.ts';
import { RECOGNITION_BYTES, recognize } from '../formats/recognize.ts';
import { InputError } from '../model/errors.ts';
import { checkFileCount, checkFileSize } from '../model/limits.ts';
import { findIncludes } from './find-includes.ts';

/** Large, and of no use in making a system. */
const BULKY_KINDS: readonly string[] = ['dcd', 'xtc', 'trr', 'xyz', 'amber-trajectory', 'tpr', 'other-archive'];

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such file or folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You have no permission to read it.',
};

/**
 * Reads files and folders, with whatever a GROMACS topology among them includes. Names are relative to the folder
 * that holds them all, so an experiment says nothing about the machine it was made on.
 */
export async function readInputs(paths: readonly string[]): Promise<InputFile[]> {
  const found = new Map<string, string>();
  for (const path of paths) {
    for (const file of await explaining(path, () => filesAt(path))) found.set(resolve(file), file);
  }
  const given: InputFile[] = [];
  for (const [path, asTyped] of found) given.push({ name: withSlashes(path), bytes: await readBytes(asTyped) });
  const { local, library } = findIncludes(given);
  const files = [...given, ...local];
  const root = commonFolder(files.map(({ name }) => name));
  return [...files.map(({ name, bytes }) => ({ name: withSlashes(relative(root, name)), bytes })), ...library];
}

/** Named as it was typed. */
export async function readOneFile(path: string): Promise<InputFile> {
  return { name: path, bytes: await readBytes(path) };
}

const withSlashes = (path: string): string => path.replaceAll(sep, '/');

async function filesAt(path: string): Promise<string[]> {
  if (!(await stat(path)).isDirectory()) return [path];
  const useful: string[] = [];
  for (const file of await listFolder(path, [])) if (await explaining(file, () => isUseful(file))) useful.push(file);
  if (useful.length === 0) throw new InputError('The folder holds no structure or topology.', { file: path });
  return useful;
}

/** Links to files count, links to folders do not: they can form a loop. */
async function listFolder(folder: string, files: string[]): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  for (const entry of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (isJunk(entry.name)) continue;
    if (entry.isDirectory()) await listFolder(path, files);
    else if (await isFile(path)) checkFileCount(files.push(path), { file: folder });
  }
  return files;
}

/** Judged by its first bytes, so that a folder's trajectories and logs are never read. */
async function isUseful(path: string): Promise<boolean> {
  const handle = await open(path);
  try {
    const { buffer, bytesRead } = await handle.read(new Uint8Array(RECOGNITION_BYTES), 0, RECOGNITION_BYTES);
    const bytes = buffer.subarray(0, bytesRead);
    const kind = recognize({ name: basename(path).replace(/\.gz$/i, ''), bytes });
    if (kind !== 'unknown') return !BULKY_KINDS.includes(kind);
    return isCheckpoint(bytes) || /(\.(xml|json)(\.gz)?|\.holonome)$/i.test(path);
  } finally {
    await handle.close();
  }
}

async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}

function readBytes(path: string): Promise<Uint8Array> {
  return explaining(path, async () => {
    const status = await stat(path);
    if (status.isCharacterDevice()) throw new InputError('This is a device, not a file.', { file: path });
    checkFileSize(status.size, { file: path });
    const { buffer, byteOffset, length } = await readFile(path);
    return new Uint8Array(buffer, byteOffset, length);
  });
}

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0] ?? '.');
  const isOutside = (path: string): boolean =>
    relative(folder, path).startsWith(`..${sep}`) || isAbsolute(relative(folder, path));
  while (paths.some(isOutside) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

/** Turns a failed system call into a message about the path. */
async function explaining<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    throw new InputError(SYSTEM_ERRORS[String(error.code)] ?? `It cannot be read (${error.code}).`, { file: path });
  }
}
