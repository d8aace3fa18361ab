import { strToU8, Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import type { Sample } from '../dynamics/sample.ts';
import type { TrajectoryFormat, TrajectoryLayout } from '../formats/trajectory.ts';
import { InputError } from '../model/errors.ts';
import type { Experiment } from './experiment.ts';
import {
  experimentFile,
  type FrameList,
  observablesLines,
  type TrajectoryOutput,
  trajectoryPieces,
} from './outputs.ts';

/** Sizes and offsets in a zip have 32 bits. */
const MOST_BYTES = 4.2e9;
/** Deflating goes by the piece, and does badly on single lines. */
const TEXT_PIECE_LENGTH = 2 ** 16;

export interface RecordedRun extends FrameList {
  readonly experiment: Experiment;
  readonly layout: TrajectoryLayout;
  samples(): Iterable<Sample>;
}

/** One zip of the trajectory, topology.pdb, observables.csv and experiment.json, piece by piece. */
export function* archivePieces(
  run: RecordedRun,
  format: TrajectoryFormat,
  output: TrajectoryOutput,
): Generator<Uint8Array> {
  const entries: Record<string, Iterable<Uint8Array>> = {
    [`trajectory.${format}`]: trajectoryPieces(output, run),
    'topology.pdb': [output.topologyPdb(run.frame(0))],
    'observables.csv': inLargePieces(observablesLines(run.samples)),
    'experiment.json': [strToU8(experimentFile(run.experiment))],
  };
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
  });
  let bytes = 0;
  for (const [name, pieces] of Object.entries(entries)) {
    // Binary coordinates hardly shrink, so they are stored as they are.
    const entry = /\.(dcd|xtc)$/.test(name) ? new ZipPassThrough(name) : new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    for (const piece of pieces) {
      bytes += piece.length;
      if (bytes > MOST_BYTES)
        throw new InputError('A zip holds at most 4 GB. In Export, take the trajectory alone, XTC or fewer atoms.');
      if (piece.length > 0) entry.push(piece);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}

function* inLargePieces(lines: Iterable<string>): Generator<Uint8Array> {
  let text = '';
  for (const line of lines) {
    text += line;
    if (text.length < TEXT_PIECE_LENGTH) continue;
    yield strToU8(text);
    text = '';
  }
  yield strToU8(text);
}
