import { deleteRun, lockedRuns, runsDirectory } from './folders.ts';
import { decodeSample, EXPERIMENT_FILE, FRAMES_FILE, MANIFEST_FILE, readManifest, recordLayout } from './format.ts';

export const BRIEF_RUNS_KEPT = 10;
const BRIEF_MS = 60_000;

export interface SavedRun {
  readonly id: string;
  /** Whether a tab has it open. */
  readonly inUse: boolean;
  readonly bytes: number;
  /** Its first save failed or was cut off. */
  readonly empty: boolean;
  /** ms since 1970 */
  readonly saved: number;
  /** Absent if the run cannot be read, and `problem` says why. */
  readonly contents?: Contents;
  readonly problem?: string;
}

interface Contents {
  readonly title: string;
  readonly atomCount: number;
  readonly frameCount: number;
  /** Of the last frame, ps. */
  readonly time: number;
  /** Less than a minute lies between its start and its last save. */
  readonly brief: boolean;
}

/** The latest first. */
export async function listRuns(): Promise<SavedRun[]> {
  return (await allFolders()).filter(({ empty }) => !empty);
}

async function allFolders(): Promise<SavedRun[]> {
  const directory = await runsDirectory();
  if (!directory) return [];
  const locked = await lockedRuns();
  const runs: SavedRun[] = [];
  for await (const [id, handle] of directory.entries()) {
    if (handle.kind === 'directory') runs.push({ id, inUse: locked.has(id), ...(await describe(handle)) });
  }
  return runs.sort((a, b) => b.saved - a.saved);
}

/** Every look at a lesson leaves a run, so only the latest of the brief ones are kept. */
export async function deleteOldBriefRuns(): Promise<void> {
  const idle = (await allFolders()).filter(({ inUse }) => !inUse);
  const brief = idle.filter(({ contents, empty }) => contents?.brief && !empty);
  for (const { id } of [...brief.slice(BRIEF_RUNS_KEPT), ...idle.filter(({ empty }) => empty)]) await deleteRun(id);
}

/** A file that its run writes to at that moment cannot be read, so a failure is tried again. */
async function describe(folder: FileSystemDirectoryHandle, attempts = 3): Promise<Omit<SavedRun, 'id' | 'inUse'>> {
  const files = new Map<string, File>();
  let [bytes, saved, empty] = [0, 0, false];
  try {
    for await (const [name, handle] of folder.entries()) {
      if (handle.kind !== 'file') continue;
      const file = await handle.getFile();
      files.set(name, file);
      [bytes, saved] = [bytes + file.size, Math.max(saved, file.lastModified)];
    }
    empty = [...files].every(([name, { size }]) => size === 0 || name === MANIFEST_FILE || name === EXPERIMENT_FILE);
    return { bytes, saved, empty, contents: await contentsOf(files, saved) };
  } catch (error) {
    if (attempts > 1) return describe(folder, attempts - 1);
    return { bytes, saved, empty, problem: (error as Error).message };
  }
}

async function contentsOf(files: ReadonlyMap<string, File>, saved: number): Promise<Contents> {
  const manifest = readManifest((await files.get(MANIFEST_FILE)?.text()) ?? '');
  const { headBytes, recordBytes } = recordLayout(manifest);
  const frames = files.get(FRAMES_FILE) ?? new Blob();
  const frameCount = Math.floor(frames.size / recordBytes);
  const last = (frameCount - 1) * recordBytes;
  const time = last < 0 ? 0 : decodeSample(manifest, await frames.slice(last, last + headBytes).arrayBuffer()).time;
  const { title, atomCount, started } = manifest;
  return { title, atomCount, frameCount, time, brief: saved - started < BRIEF_MS };
}
