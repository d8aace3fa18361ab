import { vectorAt } from '../../math/vector.ts';
import { type Box, inverseOf, largestCutoff, rectangularBox, widthsOf } from '../../model/box.ts';
import type { Gpu } from './device/gpu.ts';
import type { Words } from './device/layout.ts';

/** Without a box, positions are fractions of this cube. They resolve 1e-9 nm and reach 8e9 nm. */
const UNIT_CELL = rectangularBox(4);
const FRACTIONS = 2 ** 32;

export function cellOf(box: Box | null): Box {
  return box ?? UNIT_CELL;
}

/** The host's side of shaders/lib/cell.wgsl. The box on the device is `box` times `scale`. */
export function writeCell(gpu: Gpu, box: Box | null, scale = 1): void {
  const cell = cellOf(box);
  const columns = (matrix: Float64Array): number[][] => [0, 1, 2].map((row) => [...vectorAt(matrix, row)]);
  gpu.write('cell', {
    vectors: columns(cell),
    inverse: columns(inverseOf(cell)),
    widths: widthsOf(cell),
    largestCutoff: largestCutoff(cell),
    scale,
    skewed: Number(cell[3] !== 0 || cell[6] !== 0 || cell[7] !== 0),
  });
}

export function decodeScale(gpu: Gpu, cell: Words): number {
  return cell.f32[gpu.layoutOf('cell').offsetOf('scale')];
}

export function writePositions(gpu: Gpu, positions: Float64Array, box: Box | null): void {
  const layout = gpu.layoutOf('positions');
  const [stride, fraction, image] = [layout.stride, layout.offsetOf('fraction'), layout.offsetOf('image')];
  const inverse = inverseOf(cellOf(box));
  const words = layout.allocate();
  for (let atom = 0; atom < positions.length / 3; atom++) {
    for (let axis = 0; axis < 3; axis++) {
      let along = 0;
      for (let x = axis; x < 3; x++) along += positions[3 * atom + x] * inverse[3 * x + axis];
      const units = Math.round(along * FRACTIONS);
      // Storing it drops the whole cells.
      words.u32[stride * atom + fraction + axis] = units;
      words.i32[stride * atom + image + axis] = Math.floor(units / FRACTIONS);
    }
  }
  gpu.write('positions', words);
}

/** Doubles hold the fractions exactly, so writing these positions back gives the same bits. */
export function decodePositions(gpu: Gpu, words: Words, box: Box | null, positions: Float32Array | Float64Array): void {
  const layout = gpu.layoutOf('positions');
  const [stride, fraction, image] = [layout.stride, layout.offsetOf('fraction'), layout.offsetOf('image')];
  const cell = cellOf(box);
  const along = (at: number): number => words.i32[at + image] + words.u32[at + fraction] / FRACTIONS;
  for (let atom = 0; atom < positions.length / 3; atom++) {
    const a = along(stride * atom);
    const b = along(stride * atom + 1);
    const c = along(stride * atom + 2);
    for (let x = 0; x < 3; x++) positions[3 * atom + x] = a * cell[x] + b * cell[3 + x] + c * cell[6 + x];
  }
}
