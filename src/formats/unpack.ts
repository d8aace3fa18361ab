import { InputError } from '../model/errors.ts';
import { checkFileSize, LIMITS } from '../model/limits.ts';
import { gunzip, isGzip } from './archive/gzip.ts';
import { UnpackingBudget } from './archive/inflate.ts';
import { isTar, untar } from './archive/tar.ts';
import { isZip, unzip } from './archive/zip.ts';
import type { InputFile } from './input-file.ts';
import { folderOf, isJunk, normalizePath } from './paths.ts';

/** Replaces each gzip, zip or tar file, known by its content, by what it holds, as if unpacked where it lies. */
export function unpackFiles(files: readonly InputFile[]): InputFile[] {
  const budget = new UnpackingBudget();
  const unpack = (file: InputFile, depth: number): InputFile[] => {
    checkFileSize(file.bytes.length, { file: file.name });
    if (![isGzip, isZip, isTar].some((isPacked) => isPacked(file.bytes))) return [file];
    if (depth === LIMITS.archiveDepth) {
      throw new InputError(`Archives are nested deeper than the limit of ${LIMITS.archiveDepth}.`, { file: file.name });
    }
    return contentsOf(file, budget).flatMap((inner) => unpack(inner, depth + 1));
  };
  return files.flatMap((file) => unpack(file, 0));
}

function contentsOf(archive: InputFile, budget: UnpackingBudget): InputFile[] {
  if (isGzip(archive.bytes)) return [gunzip(archive, budget)];
  const wanted = (name: string): boolean => !/[\\/]$/.test(name) && !isJunk(name);
  const entries = isZip(archive.bytes)
    ? unzip(archive, budget, wanted)
    : untar(archive).filter(({ name }) => wanted(name));
  return entries.map(({ name, bytes }) => ({ name: folderOf(archive.name) + normalizePath(name), bytes }));
}
