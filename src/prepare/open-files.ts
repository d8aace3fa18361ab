import type { InputFile } from '../formats/input-file.ts';
import { InputError } from '../model/errors.ts';
import type { LoadedSystem } from '../model/state.ts';
import type { Task } from '../model/task.ts';
import type { PreparationSettings } from './parameters.ts';

export interface OpenOptions extends PreparationSettings {
  /** For formats whose files offer water in both forms. */
  readonly flexibleWater: boolean;
}

/** Turns whatever set of files the user has into a system. */
export async function openFiles(
  files: readonly InputFile[],
  _options: OpenOptions,
  _task: Task = {},
): Promise<LoadedSystem> {
  throw new InputError('This is not a format that Holonome reads.', { file: files[0].name });
}
