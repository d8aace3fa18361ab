import type { InputFile } from '../../formats/input-file.ts';
import { isJunk, normalizePath } from '../../formats/paths.ts';
import { InputError } from '../../model/errors.ts';
import { checkFileCount, checkFileSize } from '../../model/limits.ts';

type NamedFile = readonly [path: string, file: File];

/** From a file picker. The files of a folder keep their paths within it. */
export function readPickedFiles(files: Iterable<File>): Promise<InputFile[]> {
  return readAll(Array.from(files, (file) => [file.webkitRelativePath || file.name, file]));
}

/** Files and whole folders. Call it within the drop event, after which the browser takes the items back. */
export async function readDroppedFiles({ items, files }: DataTransfer): Promise<InputFile[]> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (!entries.some((entry) => entry.isDirectory)) return readPickedFiles(files);
  const found: NamedFile[] = [];
  for (const entry of entries) await collect(entry, found);
  return readAll(found);
}

async function collect(entry: FileSystemEntry, found: NamedFile[]): Promise<void> {
  if (isJunk(entry.name)) return;
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    checkFileCount(found.push([normalizePath(entry.fullPath), file]), { file: 'The folder' });
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const child of batch) await collect(child, found);
  }
}

async function readAll(files: readonly NamedFile[]): Promise<InputFile[]> {
  const wanted = files.filter(([path]) => !isJunk(path));
  checkFileCount(wanted.length, { file: 'The folder' });
  for (const [path, { size }] of wanted) checkFileSize(size, { file: path });
  return Promise.all(
    wanted.map(async ([name, file]) => {
      const content = await file.arrayBuffer().catch(() => {
        throw new InputError('The browser could not read this file. It may have been moved.', { file: name });
      });
      return { name, bytes: new Uint8Array(content) };
    }),
  );
}
