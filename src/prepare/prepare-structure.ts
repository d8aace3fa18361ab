import type { InputFile } from '../formats/input-file.ts';
import { readStructure } from '../formats/structure.ts';
import { decodeText } from '../formats/text.ts';
import { InputError } from '../model/errors.ts';
import type { LoadedSystem } from '../model/state.ts';
import type { Task } from '../model/task.ts';
import { loadForceField } from './force-field/load-force-field.ts';
import type { PreparationSettings } from './parameters.ts';
import { buildChain } from './peptide.ts';
import { completeStructure } from './structure/complete-structure.ts';
import { looksLikeSequence, readSequence } from './structure/sequence.ts';

/** Makes a system of one unpacked PDB, mmCIF or sequence file, and any number of OpenMM force-field files. */
export async function prepareStructure(
  files: readonly InputFile[],
  options: PreparationSettings,
  task: Task = {},
): Promise<LoadedSystem> {
  const texts = new Map(files.map((file) => [file, decodeText(file)]));
  const isXml = (file: InputFile): boolean => /^\s*</.test(texts.get(file) ?? '');
  const structures = files.filter((file) => !isXml(file));
  if (structures.length !== 1) {
    const names = structures.map(({ name }) => name).join(', ');
    throw new InputError(names ? `Open one structure at a time, not ${names}.` : 'A force field needs a structure.');
  }
  const [file] = structures;
  const text = texts.get(file) ?? '';
  const forceField = await loadForceField(options.forceField, files.filter(isXml));
  const loaded = looksLikeSequence(text)
    ? await buildChain(readSequence(text, file.name), forceField, options, task)
    : await completeStructure(readStructure(file), forceField, options, task).catch((error: unknown) => {
        throw error instanceof InputError ? new InputError(error.message, { file: file.name }) : error;
      });
  const isAsChosen = forceField.name.startsWith(options.forceField) || /\.xml/i.test(options.forceField);
  const remarks = isAsChosen ? [] : [`Used ${forceField.name} in place of ${options.forceField}.`];
  return { ...loaded, warnings: [...remarks, ...loaded.warnings] };
}
