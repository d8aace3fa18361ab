import type { Frame } from '../../model/state.ts';
import type { TrajectoryWriter } from '../trajectory.ts';
import { compressPositions } from './compress.ts';
import { Field, MAGIC, MOST_UNCOMPRESSED_ATOMS, paddedToWords } from './layout.ts';

/** Integer units per nm; GROMACS's default. */
const PRECISION = 1000;
/** Keeps the difference of any two integer positions within 30 bits. */
const LARGEST_INTEGER = 5e8;

export function createXtcWriter(): TrajectoryWriter {
  return { header: () => new Uint8Array(), frame: encodeFrame };
}

function encodeFrame({ step, time, positions, box }: Frame): Uint8Array {
  const atomCount = positions.length / 3;
  const view = atomCount <= MOST_UNCOMPRESSED_ATOMS ? plainFrame(positions) : compressedFrame(positions);
  view.setInt32(Field.magic, MAGIC);
  view.setInt32(Field.atomCount, atomCount);
  view.setInt32(Field.step, step % 2 ** 31);
  view.setFloat32(Field.time, time);
  for (const [n, value] of box?.entries() ?? []) view.setFloat32(Field.box + 4 * n, value);
  view.setInt32(Field.atomCountAgain, atomCount);
  return new Uint8Array(view.buffer);
}

function plainFrame(positions: Float32Array): DataView {
  const view = new DataView(new ArrayBuffer(Field.plainPositions + 4 * positions.length));
  for (const [n, value] of positions.entries()) view.setFloat32(Field.plainPositions + 4 * n, value);
  return view;
}

function compressedFrame(positions: Float32Array): DataView {
  const precision = precisionFor(positions);
  const integers = new Int32Array(positions.length);
  for (let slot = 0; slot < positions.length; slot++) integers[slot] = Math.round(positions[slot] * precision);
  const { lowest, highest, level, bytes } = compressPositions(integers);
  const view = new DataView(new ArrayBuffer(Field.bits + paddedToWords(bytes.length)));
  view.setFloat32(Field.precision, precision);
  for (let axis = 0; axis < 3; axis++) {
    view.setInt32(Field.lowest + 4 * axis, lowest[axis]);
    view.setInt32(Field.highest + 4 * axis, highest[axis]);
  }
  view.setInt32(Field.level, level);
  view.setInt32(Field.byteCount, bytes.length);
  new Uint8Array(view.buffer).set(bytes, Field.bits);
  return view;
}

/** A frame in which an atom has flown half a millimetre is stored more coarsely, so that its integers still fit. */
function precisionFor(positions: Float32Array): number {
  const largest = positions.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (!Number.isFinite(largest)) throw new RangeError('Only finite positions can be compressed.');
  return Math.fround(Math.min(PRECISION, LARGEST_INTEGER / largest));
}
