/** What the readers of trajectories share: turning numbers from a file into a sound Frame, or saying why not. */

import { cross, dot, normalize, type Vector, vectorAt } from '../math/vector.ts';
import { boxFromVectors } from '../model/box.ts';
import { InputError, type Place } from '../model/errors.ts';
import { formatCount } from '../model/limits.ts';
import type { Frame } from '../model/state.ts';

/** A metre, in nm. Only damage puts an atom or a face of the cell further out. */
const LARGEST_LENGTH = 1e9;

/** A frame's place in its file. `index` counts from 0. */
export interface FramePlace extends Place {
  readonly index: number;
}

export interface StoredFrame extends Omit<Frame, 'box'> {
  /** Three vectors (nm) in any orientation. Null or all zeros if there is no cell. */
  readonly cell: ArrayLike<number> | null;
}

export function damagedFrame(problem: string, place: FramePlace): InputError {
  return new InputError(`Frame ${formatCount(place.index + 1)} is damaged: ${problem}.`, place);
}

export const impossibleCell = (place: FramePlace): InputError => damagedFrame('its cell is not a possible one', place);

export function checkFrameAtoms(found: number, expected: number, place: FramePlace): void {
  if (found === expected) return;
  throw damagedFrame(`it has ${formatCount(found)} atoms, but the first has ${formatCount(expected)}`, place);
}

export function checkFrameIndex(index: number, frameCount: number): void {
  if (Number.isInteger(index) && index >= 0 && index < frameCount) return;
  throw new RangeError(`There is no frame with index ${index} among ${frameCount}.`);
}

/** A run that was killed leaves part of a last frame. That is only an error if no whole frame comes before it. */
export function warningsOnEnding(file: string, frameCount: number, isCutShort: boolean): string[] {
  if (frameCount === 0) {
    throw new InputError(isCutShort ? 'The file ends in the middle of frame 1.' : 'The file has no frames.', { file });
  }
  return isCutShort ? [`${file} ends in the middle of frame ${formatCount(frameCount + 1)}, which was left out.`] : [];
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

const isLength = (value: number): boolean => Math.abs(value) <= LARGEST_LENGTH;

/** Checks every number, and turns the frame if need be so that its cell stands as a Box does. */
export function soundFrame({ step, time, positions, cell }: StoredFrame, place: FramePlace): Frame {
  const unsound = positions.findIndex((value) => !isLength(value));
  if (unsound >= 0) {
    throw damagedFrame(`atom ${Math.floor(unsound / 3) + 1} has a coordinate of ${positions[unsound]} nm`, place);
  }
  if (!Number.isFinite(time)) throw damagedFrame('its time is not a number', place);
  const vectors = Float64Array.from(cell ?? []);
  if (vectors.every((value) => value === 0)) return { step, time, positions, box: null };
  standUpright(vectors, positions);
  if (!vectors.every(isLength) || vectors[0] * vectors[4] * vectors[8] <= 0) throw impossibleCell(place);
  return { step, time, positions, box: boxFromVectors(vectors) };
}

/** Rotates cell and atoms together until a lies along x and b in the xy plane. */
function standUpright(vectors: Float64Array, positions: Float32Array): void {
  const [a, b] = [vectorAt(vectors, 0), vectorAt(vectors, 1)];
  if (a[1] !== 0 || a[2] !== 0 || b[2] !== 0 || a[0] < 0 || b[1] < 0) {
    const [x, z] = [normalize(a), normalize(cross(a, b))];
    const axes = [x, cross(z, x), z];
    rotate(vectors, axes);
    rotate(positions, axes);
    vectors[1] = vectors[2] = vectors[5] = 0;
  }
  // -c spans the same lattice as c.
  if (vectors[8] < 0) for (const slot of [6, 7, 8]) vectors[slot] *= -1;
}

function rotate(points: Float32Array | Float64Array, axes: readonly Vector[]): void {
  for (let point = 0; 3 * point < points.length; point++) {
    const before = vectorAt(points, point);
    for (let axis = 0; axis < 3; axis++) points[3 * point + axis] = dot(before, axes[axis]);
  }
}
