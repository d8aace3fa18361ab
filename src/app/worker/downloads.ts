import { zipSync } from 'fflate';
import type { Snapshot } from '../../dynamics/simulation.ts';
import { archivePieces, type RecordedRun } from '../../experiment/archive.ts';
import { writeCheckpoint } from '../../experiment/checkpoint.ts';
import { type ExportTarget, exportSystem } from '../../experiment/export.ts';
import { createTrajectoryOutput, fileNameFor, trajectoryPieces } from '../../experiment/outputs.ts';
import type { TrajectoryFormat } from '../../formats/trajectory.ts';
import { InputError } from '../../model/errors.ts';
import type { Frame, LoadedSystem } from '../../model/state.ts';
import type { Task } from '../../model/task.ts';
import { PS_PER_FS } from '../../model/units.ts';
import type { Download } from './protocol.ts';
import type { Session } from './session.ts';

export interface DownloadRequest {
  readonly kind: 'trajectory' | 'bundle' | 'checkpoint' | ExportTarget;
  /** The next two concern the trajectory. */
  readonly format: TrajectoryFormat;
  readonly selection?: string;
}

/** Pieces are handed to the browser, which keeps large blobs on disk, once they come to this much or take this long. */
const BATCH_BYTES = 16 * 2 ** 20;
const BATCH_MS = 200;

export async function writeDownload(session: Session, request: DownloadRequest, task: Task): Promise<Download> {
  const { title } = session.facts;
  const { kind, format } = request;
  if (kind === 'trajectory' || kind === 'bundle') {
    const write = (): Promise<Blob> => writeRecording(session, request, task);
    const blob = await (session.runner ? session.runner.inTurn(write) : write());
    return { name: fileNameFor(title, kind === 'bundle' ? 'zip' : format), blob };
  }
  if (kind !== 'checkpoint')
    return { name: fileNameFor(`${title} ${kind}`, 'zip'), blob: blobOf([await continuationZip(session, kind)]) };
  const { snapshot } = await presentOf(session);
  const bytes = writeCheckpoint({ experiment: { ...session.experiment, settings: session.settings }, snapshot });
  return { name: fileNameFor(title, 'holonome'), blob: blobOf([bytes]) };
}

function blobOf(pieces: Uint8Array[]): Blob {
  return new Blob(pieces as BlobPart[]);
}

/** Never holds more than a batch in memory. */
async function writeRecording(
  session: Session,
  { kind, format, selection }: DownloadRequest,
  task: Task,
): Promise<Blob> {
  const run = recordedRunOf(session);
  let reached = 0;
  const frame = (index: number): Frame => {
    reached = Math.max(reached, index);
    return run.frame(index);
  };
  const output = await createTrajectoryOutput(format, run.layout, selection);
  const watched = { ...run, frame };
  const batches: Blob[] = [];
  let batch = { pieces: [] as Uint8Array[], bytes: 0, since: performance.now() };
  for (const piece of kind === 'bundle' ? archivePieces(watched, format, output) : trajectoryPieces(output, watched)) {
    batch.pieces.push(piece);
    batch.bytes += piece.length;
    if (batch.bytes < BATCH_BYTES && performance.now() - batch.since < BATCH_MS) continue;
    batches.push(await handedOver(blobOf(batch.pieces)));
    task.signal?.throwIfAborted();
    task.onProgress?.('Writing the file', reached / run.frameCount);
    batch = { pieces: [], bytes: 0, since: performance.now() };
  }
  return new Blob([...batches, blobOf(batch.pieces)]);
}

/** Reading a byte waits until the browser has taken the blob, and shows if it has no room for it. */
async function handedOver(blob: Blob): Promise<Blob> {
  try {
    await blob.slice(-1).arrayBuffer();
    return blob;
  } catch {
    throw new InputError(
      'The browser has no room for a file this large. Choose XTC or fewer atoms, or free disk space.',
    );
  }
}

/** Every setting is written out, as on the command line. */
function recordedRunOf({ facts, frames, runner, experiment, settings }: Session): RecordedRun {
  const [first, last] = [frames.frame(0), frames.frame(frames.frameCount - 1)];
  // A header has room for one time step. If that was changed mid-run, the mean keeps the length of the run right.
  const timestep =
    last.step > first.step && last.time > first.time
      ? (last.time - first.time) / (last.step - first.step)
      : settings.timestep * PS_PER_FS;
  return {
    experiment: { ...experiment, settings },
    frameCount: frames.frameCount,
    frame: (index) => frames.frame(index),
    *samples() {
      for (let index = 0; runner && index < frames.frameCount; index++) yield runner.recording.sample(index);
    },
    layout: {
      topology: facts.topology,
      timestep,
      firstStep: first.step,
      stepsPerFrame: frames.stepsPerFrame,
      periodic: first.box !== null,
    },
  };
}

async function continuationZip(session: Session, target: ExportTarget): Promise<Uint8Array> {
  const { loaded, snapshot } = await presentOf(session);
  const files = exportSystem(target, loaded, session.settings, snapshot.state);
  return zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level: 1 });
}

async function presentOf({ facts, runner }: Session): Promise<{ loaded: LoadedSystem; snapshot: Snapshot }> {
  if (!runner || !facts.simulation)
    throw new InputError('A trajectory that is played back has no state to go on from.');
  return { loaded: facts.simulation.loaded, snapshot: await runner.inTurn((simulation) => simulation.snapshot()) };
}
