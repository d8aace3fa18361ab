// Kernel: adds up the forces of all parts, hands them to the host in its order, and leaves the parts' sums at zero.

import { atoms, NO_ATOM, RECORD, X, Y, Z } from './atoms';
import { add, zero } from './lanes';
import { firstClusterOf, partAt, partCount } from './parts';

export function collectForces(piece: i32, _thread: i32): void {
  const parts = partCount();
  for (let cluster = firstClusterOf(piece), end = firstClusterOf(piece + 1); cluster < end; cluster++) {
    let x = zero(), y = zero(), z = zero();
    for (let index = 0; index < parts; index++) {
      const part = partAt(index);
      if (!part.touched[cluster]) continue;
      const at = part.sums + cluster * RECORD;
      x = add(x, takeSum(at + X));
      y = add(y, takeSum(at + Y));
      z = add(z, takeSum(at + Z));
    }
    handOver(4 * cluster, f32x4.extract_lane(x, 0), f32x4.extract_lane(y, 0), f32x4.extract_lane(z, 0));
    handOver(4 * cluster + 1, f32x4.extract_lane(x, 1), f32x4.extract_lane(y, 1), f32x4.extract_lane(z, 1));
    handOver(4 * cluster + 2, f32x4.extract_lane(x, 2), f32x4.extract_lane(y, 2), f32x4.extract_lane(z, 2));
    handOver(4 * cluster + 3, f32x4.extract_lane(x, 3), f32x4.extract_lane(y, 3), f32x4.extract_lane(z, 3));
  }
}

@inline export function takeSum(address: usize): v128 {
  const sum = v128.load(address);
  v128.store(address, zero());
  return sum;
}

@inline function handOver(slot: i32, x: f32, y: f32, z: f32): void {
  const atom = atoms().atomOfSlot[slot];
  if (atom == NO_ATOM) return;
  const forces = atoms().forces;
  forces[3 * atom] = x;
  forces[3 * atom + 1] = y;
  forces[3 * atom + 2] = z;
}
