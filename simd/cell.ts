// Where the atoms are: a periodic box centred on zero or, without one, a brick around most of them.

import { atoms } from './atoms';
import { Home } from './memory';

/** Beyond this a coordinate means nothing any more, and its count of box lengths would overflow. */
const FARTHEST_NM: f64 = 1e8;
const BALL_WIDTH_PER_MEAN_DEVIATION: f64 = 16.0 / 3;

@unmanaged
class Cell {
  periodic: bool;
  /** The box vectors a, b, c in reduced form (nm); all zero without a box. */
  ax: f64; bx: f64; by: f64; cx: f64; cy: f64; cz: f64;
  /** Taken off every position before it is rounded to single precision. */
  originX: f64; originY: f64; originZ: f64;
  /** The edges of the brick around the origin that the grid divides, as last measured. */
  sizeX: f64; sizeY: f64; sizeZ: f64;
}

@inline export function cell(): Cell { return changetype<Cell>(Home.Cell); }

export function setBox(ax: f64, bx: f64, by: f64, cx: f64, cy: f64, cz: f64): void {
  const box = cell();
  box.periodic = true;
  box.ax = ax; box.bx = bx; box.by = by; box.cx = cx; box.cy = cy; box.cz = cz;
}

/** Fits the brick to the box or to the host's positions. False if one of them is not a usable number. */
export function measureCell(): bool {
  const box = cell();
  const x = meanOf(0), y = meanOf(1), z = meanOf(2);
  if (isNaN(x + y + z)) return false;
  if (box.periodic) {
    box.sizeX = box.ax; box.sizeY = box.by; box.sizeZ = box.cz;
    return isFinite(box.ax + box.bx + box.by + box.cx + box.cy + box.cz);
  }
  box.originX = x; box.originY = y; box.originZ = z;
  box.sizeX = extentOf(0, x); box.sizeY = extentOf(1, y); box.sizeZ = extentOf(2, z);
  return true;
}

/** NaN if a coordinate is not usable. */
function meanOf(axis: i32): f64 {
  const positions = atoms().positions, count = atoms().count;
  let sum: f64 = 0;
  for (let n = axis; n < 3 * count; n += 3) {
    if (!(abs(positions[n]) < FARTHEST_NM)) return NaN;
    sum += positions[n];
  }
  return sum / max(count, 1);
}

/** Wide enough for a ball, and hardly changed by a molecule that has evaporated. A flat molecule gets some depth. */
function extentOf(axis: i32, mean: f64): f64 {
  const positions = atoms().positions, count = atoms().count;
  let sum: f64 = 0;
  for (let n = axis; n < 3 * count; n += 3) sum += abs(positions[n] - mean);
  return (BALL_WIDTH_PER_MEAN_DEVIATION * sum) / max(count, 1) + 0.1;
}
