// Kernel: spreads the charges onto one slab of planes, and transforms those planes. A slab belongs to one thread, and
// each point receives its charges in the order of the slots, however many slabs there are.

import { atoms, offsetOfSlot, W } from '../atoms';
import { loadSplat, mul, mulAdd, scale } from '../lanes';
import { startOfPiece } from '../memory';
import { mesh, Workspace } from './mesh';
import { transformPlane } from './planes';
import { AXIS_BYTES, meshCoordinates, prepareStencil, wrap } from './stencil';

export function spreadAndTransform(slab: i32, thread: i32): void {
  const grid = mesh();
  const room = grid.workspaces[thread];
  const first = startOfPiece(slab, grid.slabs, grid.a.size);
  const end = startOfPiece(slab + 1, grid.slabs, grid.a.size);
  memory.fill(grid.values + first * grid.planeBytes, 0, (end - first) * grid.planeBytes);
  spreadOntoSlab(first, end, room);
  for (let plane = first; plane < end; plane++) transformPlane(plane, room);
}

function spreadOntoSlab(first: i32, end: i32, room: Workspace): void {
  const grid = mesh();
  const order = grid.order, size = grid.a.size;
  const weights = changetype<usize>(room.weights), rows = room.rows;
  for (let slot = 0, slots = 4 * atoms().clusterCount; slot < slots; slot++) {
    const at = atoms().clusters + offsetOfSlot(slot);
    const charge = load<f32>(at, W);
    if (charge == 0) continue;
    const coordinates = meshCoordinates(at);
    const node = <i32>f32x4.extract_lane(coordinates, 0);
    const reachesSlab = node < end ? node + order > first : node + order > first + size;
    if (!reachesSlab) continue;
    prepareStencil(coordinates, room, order, false);
    const low = scale(v128.load(weights, 2 * AXIS_BYTES), charge);
    const high = scale(v128.load(weights, 2 * AXIS_BYTES + 16), charge);
    for (let a = 0; a < order; a++) {
      const plane = wrap(node + a, size);
      if (plane < first || plane >= end) continue;
      const values = grid.values + plane * grid.planeBytes;
      const planeLow = mul(low, loadSplat(weights + 4 * a)), planeHigh = mul(high, loadSplat(weights + 4 * a));
      let b = 0;
      do {
        const row = values + rows[b];
        const weight = loadSplat(weights + AXIS_BYTES + 4 * b);
        v128.store(row, mulAdd(planeLow, weight, v128.load(row)));
        v128.store(row, mulAdd(planeHigh, weight, v128.load(row, 16)), 16);
      } while (++b < order);
    }
  }
}
