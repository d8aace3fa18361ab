/** The folders of saved runs in origin-private storage. Whoever changes one holds its Web Lock. */
import { InputError } from '../../model/errors.ts';
import type { RunFolder, SyncFile } from './run-store.ts';

const LOCK_PREFIX = 'holonome-run-';
/** The worker of a page that was just reloaded or closed takes a moment to let go. */
const PATIENCE_MS = 3000;

/** Undefined where the browser offers no such storage, as in some private windows and on plain HTTP. */
export async function runsDirectory(): Promise<FileSystemDirectoryHandle | undefined> {
  try {
    const root = await navigator.storage.getDirectory();
    return navigator.locks && (await root.getDirectoryHandle('holonome-runs', { create: true }));
  } catch {
    return undefined;
  }
}

export async function findRun(id: string): Promise<FileSystemDirectoryHandle | undefined> {
  return (await runsDirectory())?.getDirectoryHandle(id).catch(() => undefined);
}

/** The runs that some tab has open. */
export async function lockedRuns(): Promise<Set<string>> {
  const { held = [] } = await navigator.locks.query();
  return new Set(held.flatMap(({ name }) => (name?.startsWith(LOCK_PREFIX) ? [name.slice(LOCK_PREFIX.length)] : [])));
}

export function deleteRun(id: string): Promise<void> {
  return withLock(id, async () => {
    const runs = await runsDirectory();
    if (runs && (await findRun(id))) await patiently(() => runs.removeEntry(id, { recursive: true }));
  });
}

/** In a worker only. The run is this worker's until it ends. */
export function claimRun(id: string): Promise<void> {
  return new Promise((claimed, refused) => {
    withLock(id, () => new Promise(() => claimed())).catch(refused);
  });
}

/** In a worker only. The files stay open until it ends. */
export function filesOf(directory: () => Promise<FileSystemDirectoryHandle>): RunFolder {
  const open = new Map<string, SyncFile>();
  return async (name) => {
    const known = open.get(name);
    if (known) return known;
    const handle = (await (await directory()).getFileHandle(name, { create: true })) as unknown as WorkerFileHandle;
    const file = await patiently(() => handle.createSyncAccessHandle());
    open.set(name, file);
    return file;
  };
}

interface WorkerFileHandle {
  createSyncAccessHandle(): Promise<SyncFile>;
}

async function withLock(id: string, work: () => Promise<void>): Promise<void> {
  try {
    await navigator.locks.request(LOCK_PREFIX + id, { signal: AbortSignal.timeout(PATIENCE_MS) }, work);
  } catch (error) {
    if (!['TimeoutError', 'AbortError'].includes((error as Error).name)) throw error;
    throw new InputError('That run is open in another tab, and a run can be in only one at a time.');
  }
}

/** A worker's files may close a little later than its lock. */
async function patiently<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (const deadline = performance.now() + PATIENCE_MS; ; ) {
    try {
      return await attempt();
    } catch (error) {
      if ((error as Error).name !== 'NoModificationAllowedError' || performance.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}
