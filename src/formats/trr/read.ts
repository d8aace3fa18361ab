/** A TRR frame is a big-endian header that gives the size of each block, then the blocks, in nm and ps. */

import { checkAtomCount } from '../../model/limits.ts';
import type { Frame } from '../../model/state.ts';
import type { InputFile } from '../input-file.ts';
import type { TrajectoryReader } from '../trajectory.ts';
import {
  checkFrameAtoms,
  checkFrameIndex,
  damagedFrame,
  type FramePlace,
  soundFrame,
  viewOf,
  warningsOnEnding,
} from '../trajectory-frames.ts';

const MAGIC = 1993;

/** Where each field lies in a frame, in bytes. After the time come lambda and the blocks, in this order. */
const Field = { matrixSizes: [32, 36, 40], vectorSizes: [52, 56, 60], atomCount: 64, step: 68, time: 76 } as const;

interface FrameLayout {
  readonly view: DataView;
  readonly atomCount: number;
  /** 4 or 8 */
  readonly realBytes: number;
  /** Offsets in bytes, if the frame has these blocks. */
  readonly box?: number;
  readonly positions?: number;
  readonly length: number;
}

/** Reads GROMACS's full-precision trajectories. Frames of only velocities or forces are passed over. */
export function readTrr({ name: file, bytes }: InputFile): TrajectoryReader {
  const frames: FrameLayout[] = [];
  let start = 0;
  while (start + Field.time <= bytes.length) {
    const place = { file, index: frames.length };
    const layout = layoutOf(viewOf(bytes.subarray(start)), place);
    checkFrameAtoms(layout.atomCount, (frames[0] ?? layout).atomCount, place);
    if (start + layout.length > bytes.length) break;
    if (layout.positions) frames.push(layout);
    start += layout.length;
  }
  return {
    warnings: warningsOnEnding(file, frames.length, start < bytes.length),
    atomCount: frames[0].atomCount,
    frameCount: frames.length,
    hasTimes: true,
    frame(index: number): Frame {
      checkFrameIndex(index, frames.length);
      return decodeFrame(frames[index], { file, index });
    },
  };
}

function layoutOf(view: DataView, place: FramePlace): FrameLayout {
  if (view.getInt32(0) !== MAGIC) throw damagedFrame('it does not start as a TRR frame does', place);
  const atomCount = view.getInt32(Field.atomCount);
  if (atomCount < 1) throw damagedFrame('it has no atoms', place);
  checkAtomCount(atomCount, place);
  // Box, virial and pressure; then positions, velocities and forces.
  const matrices = Field.matrixSizes.map((offset) => view.getInt32(offset));
  const vectors = Field.vectorSizes.map((offset) => view.getInt32(offset));
  const widths = [...matrices.map((size) => size / 9), ...vectors.map((size) => size / (3 * atomCount))].filter(
    Boolean,
  );
  const [realBytes] = widths;
  if ((realBytes !== 4 && realBytes !== 8) || widths.some((width) => width !== realBytes)) {
    throw damagedFrame('the sizes of its blocks do not fit its atoms', place);
  }
  const matricesStart = Field.time + 2 * realBytes;
  const vectorsStart = matrices.reduce((offset, size) => offset + size, matricesStart);
  return {
    view,
    atomCount,
    realBytes,
    box: matrices[0] ? matricesStart : undefined,
    positions: vectors[0] ? vectorsStart : undefined,
    length: vectors.reduce((offset, size) => offset + size, vectorsStart),
  };
}

function decodeFrame({ view, atomCount, realBytes, box, positions = 0 }: FrameLayout, place: FramePlace): Frame {
  const real = (offset: number): number => (realBytes === 4 ? view.getFloat32(offset) : view.getFloat64(offset));
  const reals = (offset: number, length: number): Float32Array =>
    new Float32Array(length).map((_, n) => real(offset + realBytes * n));
  const [step, time] = [view.getInt32(Field.step), real(Field.time)];
  return soundFrame(
    { step, time, positions: reals(positions, 3 * atomCount), cell: box ? reals(box, 9) : null },
    place,
  );
}
