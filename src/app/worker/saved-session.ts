import { InputError } from '../../model/errors.ts';
import type { Task } from '../../model/task.ts';
import { browserPlatform } from '../platform/browser-platform.ts';
import { claimRun, filesOf, findRun } from '../saved/folders.ts';
import { RunStore } from '../saved/run-store.ts';
import type { RunListener } from './protocol.ts';
import { openSimulation, type Session } from './session.ts';

/** Goes on with a saved run from its last checkpoint, adding to its frames. */
export async function openSavedSession(id: string, listener: RunListener, task: Task): Promise<Session> {
  await claimRun(id);
  const directory = await findRun(id);
  if (!directory) throw new InputError('That run is no longer saved in this browser.');
  const { store, experiment, snapshot, settings } = await RunStore.open(filesOf(async () => directory));
  // A saved run must open also where the graphics card that it asked for is gone.
  const lacksGpu =
    { ...experiment.settings, ...settings }.backend === 'webgpu' && !(await browserPlatform.requestAdapter());
  const start = {
    experiment: { ...experiment, settings: lacksGpu ? { ...settings, backend: 'auto' as const } : settings },
    snapshot,
  };
  return openSimulation({ ...start, resumed: { id, store, firstSettings: experiment.settings } }, listener, task);
}
