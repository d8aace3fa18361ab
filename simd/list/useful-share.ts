import { atoms, offsetOfSlot, squaredDistance } from '../atoms';
import { splat } from '../lanes';
import { partAt, partCount } from '../parts';
import { ALL_LANES, recordOfEntry, Run, RUN_BYTES, shiftedX, shiftedY, shiftedZ } from './runs';

/** Of the pairs that the list makes the kernel compute, the share that count and are inside the cutoff. */
export function usefulPairShare(cutoff: f32): f64 {
  const clusters = atoms().clusters;
  let useful: f64 = 0, computed: f64 = 0;
  for (let index = 0; index < partCount(); index++) {
    for (let at = partAt(index).lastRun; at < partAt(index).listEnd; at += RUN_BYTES) {
      const run = changetype<Run>(at);
      const own = clusters + offsetOfSlot(run.slot);
      const x = shiftedX(run, own), y = shiftedY(run, own), z = shiftedZ(run, own);
      for (let cursor = run.first; cursor < run.end; cursor += 4) {
        const entry = load<u32>(cursor);
        const other = clusters + recordOfEntry(entry);
        const r2 = squaredDistance(x, y, z, other);
        useful += popcnt(i32x4.bitmask(f32x4.lt(r2, splat(cutoff * cutoff))) & entry & ALL_LANES);
        computed += 4;
      }
    }
  }
  return useful / max(computed, 1);
}
