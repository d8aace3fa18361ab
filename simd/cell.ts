// Where the atoms are: a periodic box centred on zero or, without one, the brick that bounds them.

import { atoms } from './atoms';
import { Home } from './memory';

/** Beyond this a coordinate means nothing any more, and its count of box lengths would overflow. */
const FARTHEST_NM: f64 = 1e8;

@unmanaged
class Cell {
  periodic: bool;
  /** The box vectors a, b, c in reduced form (nm); all zero without a box. */
  ax: f64; bx: f64; by: f64; cx: f64; cy: f64; cz: f64;
  /** Taken off every position before it is rounded to single precision. */
  originX: f64; originY: f64; originZ: f64;
  /** The edges of the brick around the origin in which the atoms lay, or were wrapped into, when last measured. */
  sizeX: f64; sizeY: f64; sizeZ: f64;
}

@inline export function cell(): Cell { return changetype<Cell>(Home.Cell); }

export function setBox(ax: f64, bx: f64, by: f64, cx: f64, cy: f64, cz: f64): void {
  const box = cell();
  box.periodic = true;
  box.ax = ax; box.bx = bx; box.by = by; box.cx = cx; box.cy = cy; box.cz = cz;
}

/** Fits the brick to the host's positions. False if one of them is not a usable number. */
export function measureCell(): bool {
  const box = cell();
  const positions = atoms().positions;
  let lowX = Infinity, lowY = Infinity, lowZ = Infinity;
  let highX = -Infinity, highY = -Infinity, highZ = -Infinity;
  for (let n = 0, end = 3 * atoms().count; n < end; n += 3) {
    const x = positions[n], y = positions[n + 1], z = positions[n + 2];
    if (!(abs(x) + abs(y) + abs(z) < FARTHEST_NM)) return false;
    if (box.periodic) continue;
    if (x < lowX) lowX = x;
    if (y < lowY) lowY = y;
    if (z < lowZ) lowZ = z;
    if (x > highX) highX = x;
    if (y > highY) highY = y;
    if (z > highZ) highZ = z;
  }
  if (box.periodic) {
    box.sizeX = box.ax; box.sizeY = box.by; box.sizeZ = box.cz;
    return isFinite(box.ax + box.bx + box.by + box.cx + box.cy + box.cz) && min(box.ax, min(box.by, box.cz)) > 0;
  }
  box.originX = (lowX + highX) / 2; box.originY = (lowY + highY) / 2; box.originZ = (lowZ + highZ) / 2;
  // The margin gives a flat molecule some volume.
  box.sizeX = highX - lowX + 0.1; box.sizeY = highY - lowY + 0.1; box.sizeZ = highZ - lowZ + 0.1;
  return true;
}
