/** The files that a run leaves, the same from the command line and from the app. */

import { OBSERVABLES, type ObservableName, type Sample } from '../dynamics/sample.ts';
import { csvRow } from '../formats/csv.ts';
import { createPdbWriter, writePdb } from '../formats/pdb/write.ts';
import type { TrajectoryFormat, TrajectoryLayout, TrajectoryWriter } from '../formats/trajectory.ts';
import { moleculesOfTopology, wrapMolecules } from '../model/molecules.ts';
import { selectAtoms } from '../model/selection.ts';
import type { Frame } from '../model/state.ts';
import { subsetPositions, subsetTopology } from '../model/subset.ts';
import { type Experiment, storeExperiment } from './experiment.ts';

const WRITERS: Record<TrajectoryFormat, (layout: TrajectoryLayout) => Promise<TrajectoryWriter>> = {
  dcd: async (layout) => (await import('../formats/dcd/write.ts')).createDcdWriter(layout),
  xtc: async () => (await import('../formats/xtc/write.ts')).createXtcWriter(),
  pdb: async (layout) => createPdbWriter(layout),
  xyz: async (layout) => (await import('../formats/xyz/write.ts')).createXyzWriter(layout),
};

export interface TrajectoryOutput extends TrajectoryWriter {
  /** The structure to open the trajectory with: the same atoms, placed in the same way. */
  topologyPdb(frame: Frame): Uint8Array;
}

/** A writer that puts whole molecules into the cell and keeps the atoms of `selection`, or all if it is blank. */
export async function createTrajectoryOutput(
  format: TrajectoryFormat,
  layout: TrajectoryLayout,
  selection?: string,
): Promise<TrajectoryOutput> {
  const atoms = selection?.trim() ? selectAtoms(layout.topology, selection) : undefined;
  const topology = atoms ? subsetTopology(layout.topology, atoms) : layout.topology;
  const molecules = moleculesOfTopology(layout.topology);
  const writer = await WRITERS[format]({ ...layout, topology });
  const arrange = (frame: Frame): Frame => {
    const positions = frame.positions.slice();
    if (frame.box) wrapMolecules(molecules, positions, frame.box);
    return { ...frame, positions: atoms ? subsetPositions(positions, atoms) : positions };
  };
  return {
    header: (frameCount) => writer.header(frameCount),
    frame: (frame, index) => writer.frame(arrange(frame), index),
    topologyPdb: (frame) => new TextEncoder().encode(writePdb(topology, arrange(frame))),
  };
}

/** Frames that need not all be in memory. */
export interface FrameList {
  readonly frameCount: number;
  frame(index: number): Frame;
}

/** A whole trajectory file, a frame at a time. The frames must be spaced as the writer's layout says. */
export function* trajectoryPieces(writer: TrajectoryWriter, frames: FrameList): Generator<Uint8Array> {
  yield writer.header(frames.frameCount);
  for (let index = 0; index < frames.frameCount; index++) yield writer.frame(frames.frame(index), index);
}

const OBSERVABLE_NAMES = Object.keys(OBSERVABLES) as ObservableName[];

/** What a sample reports, in the order of OBSERVABLES. */
export function observableColumns(sample: Sample): ObservableName[] {
  return OBSERVABLE_NAMES.filter((name) => sample[name] !== undefined);
}

export function observablesHeader(columns: readonly ObservableName[]): string {
  return csvRow(columns.map((name) => OBSERVABLES[name].column));
}

export function observablesRow(columns: readonly ObservableName[], sample: Sample): string {
  return csvRow(columns.map((name) => sample[name]));
}

/** The lines of a whole observables.csv, with a column for all that any of the samples reports. */
export function* observablesLines(samples: () => Iterable<Sample>): Generator<string> {
  const reported = new Set<ObservableName>();
  for (const sample of samples()) for (const name of observableColumns(sample)) reported.add(name);
  const columns = OBSERVABLE_NAMES.filter((name) => reported.has(name));
  yield observablesHeader(columns);
  for (const sample of samples()) yield observablesRow(columns, sample);
}

export function experimentFile(experiment: Experiment): string {
  return `${JSON.stringify(storeExperiment(experiment), null, 2)}\n`;
}

/** In characters, which take up to four of the 255 bytes that file systems allow. */
const LONGEST_STEM = 60;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** A name that any file system takes: "Water (TIP3P)" and "dcd" give "water-tip3p.dcd". */
export function fileNameFor(title: string, extension: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['holonome'];
  const stem = [...words.join('-')].slice(0, LONGEST_STEM).join('').replace(/-$/, '');
  return `${WINDOWS_DEVICE.test(stem) ? `${stem}-run` : stem}.${extension}`;
}
