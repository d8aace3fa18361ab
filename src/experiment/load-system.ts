import type { LoadedSystem } from '../model/state.ts';
import type { Task } from '../model/task.ts';
import { buildPreset } from '../prepare/presets.ts';
import type { Experiment } from './experiment.ts';
import { DEFAULT_SETTINGS } from './settings.ts';

/** Builds or reads the molecules of an experiment. Readers are fetched only when there are files. */
export async function loadSystem({ system, settings }: Experiment, task: Task = {}): Promise<LoadedSystem> {
  if (system.kind === 'preset') return buildPreset(system.name, task, settings);
  const { openFiles } = await import('../prepare/open-files.ts');
  return openFiles(system.files, { ...DEFAULT_SETTINGS, ...settings }, task);
}
