import { zipSync } from 'fflate';
import type { Snapshot } from '../../dynamics/simulation.ts';
import { writeCheckpoint } from '../../experiment/checkpoint.ts';
import { type ExportTarget, exportSystem, type OutputFile } from '../../experiment/export.ts';
import {
  createTrajectoryOutput,
  fileNameFor,
  type RecordedRun,
  runArchive,
  trajectoryFile,
} from '../../experiment/outputs.ts';
import type { TrajectoryFormat } from '../../formats/trajectory.ts';
import { InputError } from '../../model/errors.ts';
import type { LoadedSystem } from '../../model/state.ts';
import { PS_PER_FS } from '../../model/units.ts';
import type { Session } from './session.ts';

export interface DownloadRequest {
  readonly kind: 'trajectory' | 'bundle' | 'checkpoint' | ExportTarget;
  /** The next two concern the trajectory. */
  readonly format: TrajectoryFormat;
  readonly selection?: string;
}

export async function writeDownload(
  session: Session,
  { kind, format, selection }: DownloadRequest,
): Promise<OutputFile> {
  const { title } = session.facts;
  const run = recordedRunOf(session);
  switch (kind) {
    case 'trajectory': {
      const output = await createTrajectoryOutput(format, run.layout, selection);
      return { name: fileNameFor(title, format), bytes: trajectoryFile(output, run.frames) };
    }
    case 'bundle':
      return { name: fileNameFor(title, 'zip'), bytes: await runArchive(run, format, selection) };
    case 'checkpoint': {
      const bytes = writeCheckpoint({ experiment: run.experiment, snapshot: (await presentOf(session)).snapshot });
      return { name: fileNameFor(title, 'holonome'), bytes };
    }
    default:
      return { name: fileNameFor(`${title} ${kind}`, 'zip'), bytes: await continuationZip(session, kind) };
  }
}

/** A copy, which stays as it is while the run goes on. Every setting is written out, as on the command line. */
function recordedRunOf({ facts, frames: source, runner, experiment, settings }: Session): RecordedRun {
  const frames = Array.from({ length: source.frameCount }, (_, index) => source.frame(index));
  const [first, last] = [frames[0], frames[frames.length - 1]];
  // A header has room for one time step. If that was changed mid-run, the mean keeps the length of the run right.
  const timestep =
    last.step > first.step && last.time > first.time
      ? (last.time - first.time) / (last.step - first.step)
      : settings.timestep * PS_PER_FS;
  return {
    experiment: { ...experiment, settings },
    frames,
    samples: [...(runner?.recording.samples ?? [])],
    layout: {
      topology: facts.topology,
      timestep,
      firstStep: first.step,
      stepsPerFrame: source.stepsPerFrame,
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
