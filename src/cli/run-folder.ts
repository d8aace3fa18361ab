import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { ObservableName, Sample } from '../dynamics/sample.ts';
import { type Checkpoint, writeCheckpoint } from '../experiment/checkpoint.ts';
import type { Experiment } from '../experiment/experiment.ts';
import { experimentFile, observableColumns, observablesHeader, observablesRow } from '../experiment/outputs.ts';
import type { TrajectoryFormat, TrajectoryWriter } from '../formats/trajectory.ts';
import type { Frame } from '../model/state.ts';

export function runFilesIn(
  folder: string,
  format: TrajectoryFormat,
): Record<'trajectory' | 'topology' | 'observables' | 'experiment' | 'checkpoint' | 'analysis', string> {
  return {
    trajectory: join(folder, `trajectory.${format}`),
    topology: join(folder, 'topology.pdb'),
    observables: join(folder, 'observables.csv'),
    experiment: join(folder, 'experiment.json'),
    checkpoint: join(folder, 'checkpoint.holonome'),
    analysis: join(folder, 'analysis'),
  };
}

/** The files of a run, written so that each is complete and readable whenever the process dies. */
export class RunFolder {
  readonly paths: ReturnType<typeof runFilesIn>;
  private readonly trajectory: number;
  private readonly observables: number;
  private readonly columns: readonly ObservableName[];
  private frameCount = 0;

  constructor(
    folder: string,
    format: TrajectoryFormat,
    private readonly writer: TrajectoryWriter,
    start: { readonly experiment: Experiment; readonly topologyPdb: Uint8Array; readonly sample: Sample },
  ) {
    this.paths = runFilesIn(folder, format);
    mkdirSync(folder, { recursive: true });
    writeFileSync(this.paths.experiment, experimentFile(start.experiment));
    writeFileSync(this.paths.topology, start.topologyPdb);
    this.columns = observableColumns(start.sample);
    this.trajectory = openSync(this.paths.trajectory, 'w');
    this.observables = openSync(this.paths.observables, 'w');
    writeFileSync(this.trajectory, writer.header(0));
    writeFileSync(this.observables, observablesHeader(this.columns));
  }

  record(frame: Frame, sample: Sample): void {
    writeFileSync(this.trajectory, this.writer.frame(frame, this.frameCount));
    const header = this.writer.header(++this.frameCount);
    writeSync(this.trajectory, header, 0, header.length, 0);
    writeFileSync(this.observables, observablesRow(this.columns, sample));
  }

  /** The new checkpoint replaces the old in one move, after the frames that lead up to it are on the disk. */
  saveCheckpoint(checkpoint: Checkpoint): void {
    const partial = `${this.paths.checkpoint}.partial`;
    fsyncSync(this.trajectory);
    fsyncSync(this.observables);
    try {
      writeFileSync(partial, writeCheckpoint(checkpoint), { flush: true });
      renameSync(partial, this.paths.checkpoint);
    } finally {
      rmSync(partial, { force: true });
    }
  }

  saveAnalysis(files: Readonly<Record<string, string>>): void {
    mkdirSync(this.paths.analysis, { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.paths.analysis, name), text);
  }

  close(): void {
    closeSync(this.trajectory);
    closeSync(this.observables);
  }
}
