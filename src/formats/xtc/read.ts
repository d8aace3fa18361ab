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
import { decompressPositions } from './decompress.ts';
import { CODE_BITS, Field, MAGIC, MOST_UNCOMPRESSED_ATOMS, paddedToWords } from './layout.ts';

/** What an atom can take: as an anchor of one bit with its flag, and as one of three full words with flag and code. */
const FEWEST_BITS = 2;
const MOST_BITS = 3 * 32 + 1 + CODE_BITS;

/** Reads GROMACS's compressed trajectories. */
export function readXtc({ name: file, bytes }: InputFile): TrajectoryReader {
  const starts = [0];
  let atomCount: number | undefined;
  for (let start = 0; start + Field.plainPositions <= bytes.length; ) {
    const view = viewOf(bytes.subarray(start));
    atomCount ??= view.getInt32(Field.atomCount);
    start += frameBytes(view, atomCount, { file, index: starts.length - 1 });
    if (start <= bytes.length) starts.push(start);
  }
  const frameCount = starts.length - 1;
  return {
    atomCount: atomCount ?? 0,
    frameCount,
    hasTimes: true,
    warnings: warningsOnEnding(file, frameCount, starts[frameCount] < bytes.length),
    frame(index: number): Frame {
      checkFrameIndex(index, frameCount);
      return decodeFrame(bytes.subarray(starts[index], starts[index + 1]), { file, index });
    },
  };
}

/** The length of the frame that `view` starts with; infinite if the file ends before saying. */
function frameBytes(view: DataView, atomCount: number, place: FramePlace): number {
  if (view.getInt32(Field.magic) !== MAGIC) throw damagedFrame('it does not start as an XTC frame does', place);
  if (atomCount < 1) throw damagedFrame('it has no atoms', place);
  checkAtomCount(atomCount, place);
  for (const field of [Field.atomCount, Field.atomCountAgain]) checkFrameAtoms(view.getInt32(field), atomCount, place);
  if (atomCount <= MOST_UNCOMPRESSED_ATOMS) return Field.plainPositions + 12 * atomCount;
  if (view.byteLength < Field.bits) return Number.POSITIVE_INFINITY;
  const byteCount = view.getInt32(Field.byteCount);
  if (8 * byteCount < FEWEST_BITS * atomCount || byteCount > Math.ceil((MOST_BITS * atomCount) / 8)) {
    throw damagedFrame(`${atomCount} atoms cannot take ${byteCount} bytes`, place);
  }
  return Field.bits + paddedToWords(byteCount);
}

function decodeFrame(bytes: Uint8Array, place: FramePlace): Frame {
  const view = viewOf(bytes);
  const floats = (offset: number, length: number): Float32Array =>
    Float32Array.from({ length }, (_, n) => view.getFloat32(offset + 4 * n));
  const atomCount = view.getInt32(Field.atomCount);
  const isPlain = atomCount <= MOST_UNCOMPRESSED_ATOMS;
  const positions = isPlain ? floats(Field.plainPositions, 3 * atomCount) : decodePositions(bytes, atomCount, place);
  const [step, time] = [view.getInt32(Field.step), view.getFloat32(Field.time)];
  return soundFrame({ step, time, positions, cell: floats(Field.box, 9) }, place);
}

function decodePositions(bytes: Uint8Array, atomCount: number, place: FramePlace): Float32Array {
  const view = viewOf(bytes);
  const precision = view.getFloat32(Field.precision);
  if (!(precision > 0 && Number.isFinite(precision))) throw damagedFrame(`its precision is ${precision}`, place);
  const corner = (offset: number): number[] => [0, 1, 2].map((axis) => view.getInt32(offset + 4 * axis));
  const compressed = {
    lowest: corner(Field.lowest),
    highest: corner(Field.highest),
    level: view.getInt32(Field.level),
    bytes: bytes.subarray(Field.bits, Field.bits + view.getInt32(Field.byteCount)),
  };
  const integers = decompressPositions(compressed, atomCount);
  if (!integers) throw damagedFrame('its compressed positions make no sense', place);
  const positions = new Float32Array(integers.length);
  for (let slot = 0; slot < integers.length; slot++) positions[slot] = integers[slot] / precision;
  return positions;
}
