import type { Snapshot } from '../../dynamics/simulation.ts';
import { writeCheckpoint } from '../../experiment/checkpoint.ts';
import {
  createTrajectoryOutput,
  fileNameFor,
  type RecordedRun,
  runArchive,
  trajectoryFile,
} from '../../experiment/outputs.ts';
import type { TrajectoryFormat } from '../../formats/trajectory.ts';
import { InputError } from '../../model/errors.ts';
import { PS_PER_FS } from '../../model/units.ts';
import type { OutputFile } from './protocol.ts';
import type { Session } from './session.ts';

export interface DownloadRequest {
  readonly kind: 'trajectory' | 'bundle' | 'checkpoint' | 'gromacs' | 'openmm';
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
      const bytes = writeCheckpoint({ experiment: run.experiment, snapshot: await snapshotOf(session) });
      return { name: fileNameFor(title, 'holonome'), bytes };
    }
    default:
      throw new InputError('EXPORT');
  }
}

/** A copy, which stays as it is while the run goes on. Every setting is written out, as on the command line. */
function recordedRunOf({ facts, recording, experiment, settings }: Session): RecordedRun {
  const frames = [...recording.frames];
  const [first, last] = [frames[0], frames[frames.length - 1]];
  // A header has room for one time step. If that was changed mid-run, the mean keeps the length of the run right.
  const timestep =
    last.step > first.step ? (last.time - first.time) / (last.step - first.step) : settings.timestep * PS_PER_FS;
  return {
    experiment: { ...experiment, settings },
    frames,
    samples: [...recording.samples],
    layout: {
      topology: facts.topology,
      timestep,
      firstStep: first.step,
      stepsPerFrame: recording.stepsPerFrame,
      periodic: first.box !== null,
    },
  };
}

function snapshotOf({ runner }: Session): Promise<Snapshot> {
  if (!runner) throw new InputError('A trajectory that is played back has no state to go on from.');
  return runner.inTurn((simulation) => simulation.snapshot());
}
