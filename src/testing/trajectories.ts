import { readFileSync } from 'node:fs';
import type { Sample } from '../dynamics/sample.ts';
import { archivePieces } from '../experiment/archive.ts';
import type { Experiment } from '../experiment/experiment.ts';
import { createTrajectoryOutput, type FrameList, trajectoryPieces } from '../experiment/outputs.ts';
import { readDcd } from '../formats/dcd/read.ts';
import type { InputFile } from '../formats/input-file.ts';
import { readPdbModels } from '../formats/pdb/models.ts';
import type { TrajectoryFormat, TrajectoryLayout, TrajectoryReader, TrajectoryWriter } from '../formats/trajectory.ts';
import { readTrr } from '../formats/trr/read.ts';
import { readXtc } from '../formats/xtc/read.ts';
import { readXyz } from '../formats/xyz/read.ts';
import { concatenateBytes } from '../math/arrays.ts';
import { RandomSequence } from '../math/random.ts';
import { type Box, boxFromLengthsAndAngles } from '../model/box.ts';
import type { Frame } from '../model/state.ts';
import type { Topology } from '../model/topology.ts';

export const TRAJECTORY_READERS = { dcd: readDcd, xtc: readXtc, trr: readTrr, xyz: readXyz, pdb: readPdbModels };

/** No two lengths or angles are equal, so any mix-up shows. */
export const UNEQUAL_BOX = boxFromLengthsAndAngles([3, 3.4, 3.9], [75, 100, 68]);

export interface Recording {
  readonly layout: TrajectoryLayout;
  readonly frames: readonly Frame[];
}

export function waterTopology(count: number): Topology {
  const perAtom = <Value>(valueAt: (atom: number) => Value): Value[] =>
    Array.from({ length: 3 * count }, (_, atom) => valueAt(atom));
  return {
    atomCount: 3 * count,
    atomNames: perAtom((atom) => ['O', 'H1', 'H2'][atom % 3]),
    elements: Uint8Array.from(perAtom((atom) => (atom % 3 ? 1 : 8))),
    atomResidues: Int32Array.from(perAtom((atom) => Math.floor(atom / 3))),
    residues: Array.from({ length: count }, (_, n) => ({ name: 'HOH', number: n + 1, insertionCode: '', chain: '' })),
    bonds: Int32Array.from(perAtom((atom) => (atom % 3 ? [atom - (atom % 3), atom] : [])).flat()),
  };
}

/** Three frames, 0.5 ps apart from 2 ps on, of water molecules scattered well inside a cell that grows. */
export function waterRecording(count: number, firstBox: Box | null = UNEQUAL_BOX): Recording {
  const random = new RandomSequence(1, 0);
  const frames = [0, 1, 2].map((index) => {
    const cell = (firstBox ?? UNEQUAL_BOX).map((value) => value * (1 + 0.01 * index));
    const positions = new Float32Array(9 * count);
    for (let molecule = 0; molecule < count; molecule++) {
      const [a, b, c] = [0, 1, 2].map(() => 0.1 + 0.8 * random.uniform());
      const [x, y, z] = [0, 1, 2].map((axis) => a * cell[axis] + b * cell[3 + axis] + c * cell[6 + axis]);
      positions.set([x, y, z, x + 0.0957, y, z, x - 0.024, y + 0.0927, z], 9 * molecule);
    }
    return { step: 1000 + 250 * index, time: 2 + 0.5 * index, positions, box: firstBox && cell };
  });
  const timing = { timestep: 0.002, firstStep: 1000, stepsPerFrame: 250 };
  return { layout: { topology: waterTopology(count), ...timing, periodic: firstBox !== null }, frames };
}

const listOf = (frames: readonly Frame[]): FrameList => ({
  frameCount: frames.length,
  frame: (index) => frames[index],
});

export function trajectoryFile(writer: TrajectoryWriter, frames: readonly Frame[]): Uint8Array {
  return concatenateBytes([...trajectoryPieces(writer, listOf(frames))]);
}

export async function runArchive(
  { layout, frames, experiment, samples }: Recording & { experiment: Experiment; samples: Sample[] },
  format: TrajectoryFormat,
): Promise<Uint8Array> {
  const run = { ...listOf(frames), layout, experiment, samples: () => samples };
  return concatenateBytes([...archivePieces(run, format, await createTrajectoryOutput(format, layout))]);
}

export async function writtenAs(format: TrajectoryFormat, { layout, frames }: Recording): Promise<InputFile> {
  return { name: `run.${format}`, bytes: trajectoryFile(await createTrajectoryOutput(format, layout), frames) };
}

export const fileAt = (path: string): InputFile => ({ name: path, bytes: readFileSync(path) });

export function allFrames(reader: TrajectoryReader): Frame[] {
  return Array.from({ length: reader.frameCount }, (_, index) => reader.frame(index));
}
