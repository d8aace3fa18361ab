import type { Snapshot } from '../dynamics/simulation.ts';
import type { InputFile } from '../formats/input-file.ts';
import { decodeText } from '../formats/text.ts';
import { unpackFiles } from '../formats/unpack.ts';
import { InputError } from '../model/errors.ts';
import { isCheckpoint, readCheckpoint } from './checkpoint.ts';
import { type Experiment, filesExperiment, readExperiment } from './experiment.ts';

export interface StartingPoint {
  readonly experiment: Experiment;
  /** Where to go on from, if the files hold a checkpoint. */
  readonly snapshot?: Snapshot;
}

/** What a set of files asks for: a checkpoint to resume, else an experiment to repeat, else molecules to read. */
export function experimentFromFiles(files: readonly InputFile[]): StartingPoint {
  const checkpoint = theOnly(
    files.filter(({ name, bytes }) => isCheckpoint(bytes) || /\.holonome$/i.test(name)),
    'checkpoint',
  );
  if (checkpoint) return readCheckpoint(checkpoint.bytes, checkpoint.name);
  const unpacked = unpackFiles(files);
  const packedCheckpoint = theOnly(
    unpacked.filter(({ bytes }) => isCheckpoint(bytes)),
    'checkpoint',
  );
  if (packedCheckpoint) return readCheckpoint(packedCheckpoint.bytes, packedCheckpoint.name);
  const stored = theOnly(
    unpacked.filter((file) => looksLikeExperiment(file, unpacked.length === 1)),
    'experiment',
  );
  return { experiment: stored ? readExperiment(parseJson(stored), { file: stored.name }) : filesExperiment(files) };
}

function theOnly(files: readonly InputFile[], kind: string): InputFile | undefined {
  if (files.length > 1)
    throw new InputError(`Open one ${kind} at a time, not ${files.map(({ name }) => name).join(' and ')}.`);
  return files[0];
}

/** Other JSON in a dropped folder is passed over; alone, it can only have been meant as an experiment. */
function looksLikeExperiment(file: InputFile, alone: boolean): boolean {
  const opensLikeJson = file.bytes.subarray(0, 16).includes('{'.charCodeAt(0));
  if (!opensLikeJson && !/\.json$/i.test(file.name)) return false;
  return (alone && /\.json$/i.test(file.name)) || decodeText(file).includes('"holonome-experiment"');
}

function parseJson(file: InputFile): unknown {
  const text = decodeText(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const line = text.slice(0, position ? Number(position) : undefined).split('\n').length;
    throw new InputError('This is not valid JSON.', { file: file.name, line });
  }
}
