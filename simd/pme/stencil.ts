// Which mesh points an atom touches, and with what B-spline weights.

import { X, Y, Z } from '../atoms';
import { everyX, everyY, everyZ, loadSplat, mul, mulAdd, sub, zero } from '../lanes';
import { mesh, WIDEST_STENCIL, Workspace } from './mesh';

export const AXIS_BYTES: u32 = 4 * WIDEST_STENCIL;

@inline function meshSizes(): v128 {
  return f32x4.convert_i32x4_s(i32x4(mesh().a.size, mesh().b.size, mesh().c.size, 1));
}

/** The mesh coordinates of the slot whose x is at `at`: a, b, c in the first three lanes, from 0 to below the size. */
@inline export function meshCoordinates(at: usize): v128 {
  const grid = mesh();
  let fractions = mul(loadSplat(at + X), f32x4(grid.aX, 0, 0, 0));
  fractions = mulAdd(loadSplat(at + Y), f32x4(grid.aY, grid.bY, 0, 0), fractions);
  fractions = mulAdd(loadSplat(at + Z), f32x4(grid.aZ, grid.bZ, grid.cZ, 0), fractions);
  const sizes = meshSizes();
  const justBelowSizes = i32x4.sub(sizes, i32x4.splat(1));
  return f32x4.pmin(mul(sub(fractions, f32x4.floor(fractions)), sizes), justBelowSizes);
}

/** Fills the workspace with the weights and rows of the stencil at `coordinates`, and with the slopes if asked. */
@inline export function prepareStencil(coordinates: v128, room: Workspace, order: i32, withSlopes: bool): void {
  const rest = sub(coordinates, f32x4.floor(coordinates));
  weighAxis(everyX(rest), room, 0, order, withSlopes);
  weighAxis(everyY(rest), room, AXIS_BYTES, order, withSlopes);
  weighAxis(everyZ(rest), room, 2 * AXIS_BYTES, order, withSlopes);
  const size = mesh().b.size, rowBytes = <u32>mesh().rowBytes;
  const first = <i32>f32x4.extract_lane(coordinates, 1);
  const alongC = 4 * <i32>f32x4.extract_lane(coordinates, 2);
  for (let k = 0; k < order; k++) room.rows[k] = wrap(first + k, size) * rowBytes + alongC;
}

@inline export function wrap(index: i32, size: i32): i32 {
  return select(index, index - size, index < size);
}

/** Each weight is a polynomial in the fraction. Horner's rule gives eight of them, and their derivatives, at once. */
@inline function weighAxis(fraction: v128, room: Workspace, offset: usize, order: i32, withSlopes: bool): void {
  const splines = mesh().splines;
  let low = v128.load(splines), high = v128.load(splines, 16), slopeLow = zero(), slopeHigh = zero();
  let at = splines + AXIS_BYTES;
  do {
    if (withSlopes) {
      slopeLow = mulAdd(slopeLow, fraction, low);
      slopeHigh = mulAdd(slopeHigh, fraction, high);
    }
    low = mulAdd(low, fraction, v128.load(at));
    high = mulAdd(high, fraction, v128.load(at, 16));
  } while ((at += AXIS_BYTES) < splines + order * AXIS_BYTES);
  v128.store(changetype<usize>(room.weights) + offset, low);
  v128.store(changetype<usize>(room.weights) + offset, high, 16);
  if (!withSlopes) return;
  v128.store(changetype<usize>(room.slopes) + offset, slopeLow);
  v128.store(changetype<usize>(room.slopes) + offset, slopeHigh, 16);
}
