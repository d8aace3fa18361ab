import { InputError } from '../model/errors.ts';
import type { LoadedSystem } from '../model/state.ts';
import type { Task } from '../model/task.ts';
import { buildPreset } from '../prepare/presets.ts';
import type { Experiment } from './experiment.ts';
import { DEFAULT_SETTINGS, type Settings } from './settings.ts';

/** Builds or reads the molecules of an experiment. Readers are fetched only when there are files. */
export async function loadSystem(experiment: Experiment, task: Task = {}): Promise<LoadedSystem> {
  const loaded = await readOrBuild(experiment, task);
  checkUsed(experiment.settings, loaded);
  return loaded;
}

async function readOrBuild({ system, settings }: Experiment, task: Task): Promise<LoadedSystem> {
  const unites = settings.dynamics === 'unres';
  if (system.kind === 'preset') {
    const built = await buildPreset(system.name, task, settings);
    if (!unites || 'united' in built.system) return built;
    return (await import('../prepare/unres/open-united.ts')).unite(built);
  }
  const open = unites
    ? (await import('../prepare/unres/open-united.ts')).openUnitedFiles
    : (await import('../prepare/open-files.ts')).openFiles;
  return open(system.files, { ...DEFAULT_SETTINGS, ...settings }, task);
}

function checkUsed({ sequence, solvate, forceField }: Partial<Settings>, loaded: LoadedSystem): void {
  if (sequence && !loaded.suggestedSettings?.sequence) {
    throw new InputError(
      'This system takes no sequence. Use the preset "unres", or open the sequence as a FASTA file.',
    );
  }
  if ('united' in loaded.system && (solvate || (forceField && forceField !== DEFAULT_SETTINGS.forceField))) {
    throw new InputError('United residues take no water and no all-atom force field.');
  }
}
