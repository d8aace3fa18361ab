// Kernel: adds to the host's forces each charge times the field that the mesh has at its place.

import { atoms, offsetOfSlot, W } from '../atoms';
import { loadSplat, mul, mulAdd, sumOfLanes, zero } from '../lanes';
import { firstClusterOf } from '../parts';
import { mesh, Workspace } from './mesh';
import { AXIS_BYTES, meshCoordinates, prepareStencil, wrap } from './stencil';

export function gatherMeshForces(piece: i32, thread: i32): void {
  const room = mesh().workspaces[thread];
  for (let slot = 4 * firstClusterOf(piece), end = 4 * firstClusterOf(piece + 1); slot < end; slot++) {
    const at = atoms().clusters + offsetOfSlot(slot);
    const charge = load<f32>(at, W);
    if (charge != 0) gatherForce(atoms().atomOfSlot[slot], charge, meshCoordinates(at), room);
  }
}

@inline function gatherForce(atom: i32, charge: f32, coordinates: v128, room: Workspace): void {
  const grid = mesh();
  const order = grid.order;
  const weights = changetype<usize>(room.weights), slopes = changetype<usize>(room.slopes), rows = room.rows;
  prepareStencil(coordinates, room, order, true);
  const node = <i32>f32x4.extract_lane(coordinates, 0);
  // Sums over a and b for the eight points along c: the potential, and its slopes along a and b.
  let low = zero(), high = zero(), lowByA = zero(), highByA = zero(), lowByB = zero(), highByB = zero();
  let a = 0;
  do {
    const values = grid.values + wrap(node + a, grid.a.size) * grid.planeBytes;
    let planeLow = zero(), planeHigh = zero(), planeLowByB = zero(), planeHighByB = zero();
    let b = 0;
    do {
      const rowLow = v128.load(values + rows[b]), rowHigh = v128.load(values + rows[b], 16);
      const weight = loadSplat(weights + AXIS_BYTES + 4 * b), slope = loadSplat(slopes + AXIS_BYTES + 4 * b);
      planeLow = mulAdd(rowLow, weight, planeLow);
      planeHigh = mulAdd(rowHigh, weight, planeHigh);
      planeLowByB = mulAdd(rowLow, slope, planeLowByB);
      planeHighByB = mulAdd(rowHigh, slope, planeHighByB);
    } while (++b < order);
    const weight = loadSplat(weights + 4 * a), slope = loadSplat(slopes + 4 * a);
    low = mulAdd(planeLow, weight, low);
    high = mulAdd(planeHigh, weight, high);
    lowByA = mulAdd(planeLow, slope, lowByA);
    highByA = mulAdd(planeHigh, slope, highByA);
    lowByB = mulAdd(planeLowByB, weight, lowByB);
    highByB = mulAdd(planeHighByB, weight, highByB);
  } while (++a < order);
  const alongA = charge * <f32>grid.a.size * sumAlongC(lowByA, highByA, weights);
  const alongB = charge * <f32>grid.b.size * sumAlongC(lowByB, highByB, weights);
  const alongC = charge * <f32>grid.c.size * sumAlongC(low, high, slopes);
  const forces = atoms().forces;
  forces[3 * atom] -= alongA * grid.aX;
  forces[3 * atom + 1] -= alongA * grid.aY + alongB * grid.bY;
  forces[3 * atom + 2] -= alongA * grid.aZ + alongB * grid.bZ + alongC * grid.cZ;
}

@inline function sumAlongC(low: v128, high: v128, factors: usize): f32 {
  const alongC = factors + 2 * AXIS_BYTES;
  return sumOfLanes(mulAdd(low, v128.load(alongC), mul(high, v128.load(alongC, 16))));
}
