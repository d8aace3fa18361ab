import type { InputFile } from '../../formats/input-file.ts';
import { readStructure } from '../../formats/structure.ts';
import { decodeText } from '../../formats/text.ts';
import { unpackFiles } from '../../formats/unpack.ts';
import { InputError } from '../../model/errors.ts';
import type { LoadedSystem } from '../../model/state.ts';
import type { Task } from '../../model/task.ts';
import type { Topology } from '../../model/topology.ts';
import { chooseFiles, theOnly } from '../choose-files.ts';
import { type OpenOptions, openFiles } from '../open-files.ts';
import { looksLikeSequence, readSequence } from '../structure/sequence.ts';
import { FORMAT, holdsUnresParameters } from './file-format.ts';
import { readParameterFile, STAND_IN, type UnresParameters } from './parameter-file.ts';
import { traceOf } from './traces.ts';
import { buildUnitedPeptide, unitedTitle } from './united-peptide.ts';
import { buildUnitedSystem } from './united-system.ts';

/** United residues from a sequence, a structure or an engine's files, with a parameter file if there is one. */
export async function openUnitedFiles(
  files: readonly InputFile[],
  options: OpenOptions,
  task: Task = {},
): Promise<LoadedSystem> {
  const unpacked = unpackFiles(files);
  const parameterFile = theOnly(unpacked.filter(holdsUnresParameters), 'file of UNRES parameters');
  const parameters = parameterFile ? readParameterFile(parameterFile) : STAND_IN;
  const others = unpacked.filter((file) => file !== parameterFile);
  const chosen = chooseFiles(others);
  if (!('bare' in chosen)) return unite(await openFiles(others, options, task), parameters);

  const unread = others
    .filter(({ name }) => /\.json$/i.test(name))
    .map(({ name }) => `${name} is not read: a file of parameters has "format": "${FORMAT}".`);
  const [file, another] = chosen.bare;
  if (another) {
    throw new InputError(`Open one structure or sequence and no force field, not ${file.name} and ${another.name}.`);
  }
  const text = decodeText(file);
  const loaded = looksLikeSequence(text)
    ? buildUnitedPeptide(readSequence(text, file.name), options, parameters)
    : uniteStructure(file, parameters);
  return { ...loaded, warnings: [...chosen.warnings, ...unread, ...loaded.warnings] };
}

/** Reduces the proteins of an all-atom system to united residues. */
export function unite({ title, system, state }: LoadedSystem, parameters = STAND_IN): LoadedSystem {
  return uniteAtoms(title, system.topology, state.positions, parameters);
}

function uniteStructure(file: InputFile, parameters: UnresParameters): LoadedSystem {
  const { title, topology, models, warnings } = readStructure(file);
  try {
    const loaded = uniteAtoms(title, topology, models[0], parameters);
    const firstOnly = models.length > 1 ? [`Used the first of ${models.length} models.`] : [];
    return { ...loaded, warnings: [...warnings, ...firstOnly, ...loaded.warnings] };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { file: file.name }) : error;
  }
}

function uniteAtoms(
  title: string,
  topology: Topology,
  positions: Float64Array,
  parameters: UnresParameters,
): LoadedSystem {
  const { chains, warnings } = traceOf(topology, positions);
  const isRebuilt = chains.flat().some(({ letter, sideChain }) => letter !== 'G' && !sideChain);
  const rebuilt = isRebuilt ? ['Kept the alpha carbons, and put one site on each for its side chain.'] : [];
  return {
    ...buildUnitedSystem(unitedTitle(title, parameters), chains, parameters),
    warnings: [...rebuilt, ...warnings],
  };
}
