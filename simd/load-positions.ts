// Kernel: copies the host's positions into the clusters, and measures how far the atoms have moved since the search.

import { atoms, NO_ATOM, offsetOfSlot, X, Y, Z } from './atoms';
import { cell } from './cell';
import { grid } from './list/grid';
import { firstClusterOf, partAt, partCount } from './parts';

export function loadPositions(piece: i32, _thread: i32): void {
  const all = atoms();
  const box = cell();
  const positions = all.positions, images = grid().images, listed = grid().listed;
  // Moves are measured against a box that has swollen evenly, so that a barostat alone moves nothing.
  const swelling: f32 = box.periodic ? <f32>(box.ax / box.sizeX) : 1;
  let squaredMove: f32 = 0;
  for (let slot = 4 * firstClusterOf(piece), end = 4 * firstClusterOf(piece + 1); slot < end; slot++) {
    const atom = all.atomOfSlot[slot];
    if (atom == NO_ATOM) continue;
    let x = positions[3 * atom], y = positions[3 * atom + 1], z = positions[3 * atom + 2];
    if (box.periodic) {
      const a = <f64>images[3 * atom], b = <f64>images[3 * atom + 1], c = <f64>images[3 * atom + 2];
      x -= a * box.ax + b * box.bx + c * box.cx;
      y -= b * box.by + c * box.cy;
      z -= c * box.cz;
    } else {
      x -= box.originX;
      y -= box.originY;
      z -= box.originZ;
    }
    const offset = offsetOfSlot(slot);
    store<f32>(all.clusters + offset, <f32>x, X);
    store<f32>(all.clusters + offset, <f32>y, Y);
    store<f32>(all.clusters + offset, <f32>z, Z);
    if (!listed) continue;
    const dx = <f32>x - swelling * load<f32>(listed + offset, X);
    const dy = <f32>y - swelling * load<f32>(listed + offset, Y);
    const dz = <f32>z - swelling * load<f32>(listed + offset, Z);
    const squared = dx * dx + dy * dy + dz * dz;
    if (!(squared <= squaredMove)) squaredMove = isNaN(squared) ? Infinity : squared;
  }
  partAt(piece).squaredMove = squaredMove;
}

/** nm; infinite if a position is not a number. */
export function largestMove(): f32 {
  let squared: f32 = 0;
  for (let piece = 0; piece < partCount(); piece++) squared = max(squared, partAt(piece).squaredMove);
  return sqrt(squared);
}
