// Kernel: lists, for each atom, the later clusters that have an atom within range of it or of one of its images.

import { atoms, NO_ATOM, RECORD, X, Y, Z } from '../atoms';
import { cell } from '../cell';
import { add, splat, squaredLength, sub } from '../lanes';
import { clear, Span } from '../memory';
import { firstClusterOf, Part, partAt } from '../parts';
import { grid, sliceOf } from './grid';
import { addRun, barPartners, RUN_BYTES, unbarPartners } from './runs';

/** More than can be allocated, and still safe to add to. */
const MOST_BYTES: usize = 1 << 31;

export function searchPairs(index: i32, thread: i32): void {
  const all = atoms();
  const part = partAt(index);
  const first = firstClusterOf(index);
  const end = firstClusterOf(index + 1);
  const candidates = changetype<Span<i32>>(grid().candidates + <usize>thread * 4 * all.clusterCapacity);
  memory.copy(grid().listed + first * RECORD, all.clusters + first * RECORD, (end - first) * RECORD);
  clear(part.touched, all.clusterCount);
  part.lastRun = part.listEnd;
  part.listBytes = 0;
  let cursor = part.listStart;
  for (let cluster = first; cluster < end; cluster++) cursor = searchCluster(part, cluster, candidates, cursor);
  part.listBytes += bytesInUse(part, cursor);
}

@inline function bytesInUse(part: Part, cursor: usize): usize {
  return cursor - part.listStart + part.listEnd - part.lastRun;
}

/** A list that is full starts over, and from then on only counts how much room it needs. */
@inline function makeRoom(part: Part, cursor: usize, entries: i32): usize {
  const wanted = <usize>entries * 4 + RUN_BYTES;
  if (cursor + wanted <= part.lastRun) return cursor;
  part.listBytes = min<usize>(part.listBytes + bytesInUse(part, cursor) + wanted, MOST_BYTES);
  part.lastRun = part.listEnd;
  return part.listStart;
}

@inline function positionOf(at: usize): v128 {
  return f32x4(load<f32>(at, X), load<f32>(at, Y), load<f32>(at, Z), 0);
}

/** The first and last whole number of periods by which [low, high] can be moved to overlap a length around zero. */
@inline function firstShift(high: f32, period: f64): i32 {
  return cell().periodic ? <i32>ceil(-0.5 - high / period) : 0;
}

@inline function lastShift(low: f32, period: f64): i32 {
  return cell().periodic ? <i32>floor(0.5 - low / period) : 0;
}

/** Tries each image of the cluster that comes within range of the cell. `cursor` is where the next entry goes. */
function searchCluster(part: Part, cluster: i32, candidates: Span<i32>, cursor: usize): usize {
  const box = cell();
  const range = grid().range;
  const record = atoms().clusters + cluster * RECORD;
  let low = positionOf(record);
  let high = low;
  let size = 1;
  for (; size < 4 && atoms().atomOfSlot[4 * cluster + size] != NO_ATOM; size++) {
    low = f32x4.pmin(low, positionOf(record + 4 * size));
    high = f32x4.pmax(high, positionOf(record + 4 * size));
  }
  part.touched[cluster] = true;
  const lowX = f32x4.extract_lane(low, 0) - range, highX = f32x4.extract_lane(high, 0) + range;
  const lowY = f32x4.extract_lane(low, 1) - range, highY = f32x4.extract_lane(high, 1) + range;
  const lowZ = f32x4.extract_lane(low, 2) - range, highZ = f32x4.extract_lane(high, 2) + range;
  for (let c = firstShift(highZ, box.cz), lastC = lastShift(lowZ, box.cz); c <= lastC; c++) {
    const y = <f32>(c * box.cy);
    for (let b = firstShift(highY + y, box.by), lastB = lastShift(lowY + y, box.by); b <= lastB; b++) {
      const x = <f32>(b * box.bx + c * box.cx);
      for (let a = firstShift(highX + x, box.ax), lastA = lastShift(lowX + x, box.ax); a <= lastA; a++) {
        const shift = f32x4(x + <f32>(a * box.ax), y + <f32>(b * box.by), <f32>(c * box.cz), 0);
        const count = findCandidates(part, cluster, add(low, shift), add(high, shift), candidates);
        for (let lane = 0; count > 0 && lane < size; lane++) {
          const slot = 4 * cluster + lane;
          cursor = makeRoom(part, cursor, count);
          const end = listNeighbors(part, slot, add(positionOf(record + 4 * lane), shift), candidates, count, cursor);
          if (end > cursor) addRun(part, slot, cursor, end, a, b, c);
          cursor = end;
        }
      }
    }
  }
  return cursor;
}

/** The clusters from `cluster` on that lie in bins within range of the brick from `low` to `high`. */
function findCandidates(part: Part, cluster: i32, low: v128, high: v128, candidates: Span<i32>): i32 {
  const bins = grid();
  const range = bins.range;
  const columnsX = bins.columnsX, columnsY = bins.columnsY, layers = bins.layers;
  const widthX = <f32>(cell().sizeX / columnsX), widthY = <f32>(cell().sizeY / columnsY);
  const perZ = <f32>(layers / cell().sizeZ);
  const lowX = f32x4.extract_lane(low, 0), lowY = f32x4.extract_lane(low, 1), lowZ = f32x4.extract_lane(low, 2);
  const highX = f32x4.extract_lane(high, 0), highY = f32x4.extract_lane(high, 1), highZ = f32x4.extract_lane(high, 2);
  const firstY = sliceOf(lowY - range, 1 / widthY, columnsY), lastY = sliceOf(highY + range, 1 / widthY, columnsY);
  const lastX = sliceOf(highX + range, 1 / widthX, columnsX);
  let count = 0;
  for (let x = sliceOf(lowX - range, 1 / widthX, columnsX); x <= lastX; x++) {
    const gapX = gapToSlice(lowX, highX, x, columnsX, widthX);
    for (let y = firstY; y <= lastY; y++) {
      const column = (x * columnsY + y) * (layers + 1);
      if (bins.binStarts[column + layers] <= 4 * cluster) continue;
      const gapY = gapToSlice(lowY, highY, y, columnsY, widthY);
      const squaredReach = range * range - gapX * gapX - gapY * gapY;
      if (squaredReach <= 0) continue;
      const reach = sqrt(squaredReach);
      const firstSlot = bins.binStarts[column + sliceOf(lowZ - reach, perZ, layers)];
      const endSlot = bins.binStarts[column + sliceOf(highZ + reach, perZ, layers) + 1];
      for (let other = max(firstSlot >> 2, cluster); 4 * other < endSlot; other++) {
        candidates[count++] = other;
        part.touched[other] = true;
      }
    }
  }
  return count;
}

@inline function gapToSlice(low: f32, high: f32, slice: i32, slices: i32, width: f32): f32 {
  const start = (<f32>slice - 0.5 * <f32>slices) * width;
  const gap = f32x4.pmax(splat(start - high), splat(low - start - width));
  return f32x4.extract_lane(f32x4.pmax(gap, splat(0)), 0);
}

/** Writes an entry for each candidate that has a partner for the atom at `position`, and returns their end. */
function listNeighbors(part: Part, slot: i32, position: v128, candidates: Span<i32>, count: i32, cursor: usize): usize {
  const clusters = atoms().clusters;
  const barred = part.barred;
  const squaredRange = splat(grid().range * grid().range);
  const x = v128.shuffle<f32>(position, position, 0, 0, 0, 0);
  const y = v128.shuffle<f32>(position, position, 1, 1, 1, 1);
  const z = v128.shuffle<f32>(position, position, 2, 2, 2, 2);
  barPartners(part, slot);
  for (let n = 0; n < count; n++) {
    const other = candidates[n];
    const offset = <usize>other * RECORD;
    const at = clusters + offset;
    const r2 = squaredLength(sub(v128.load(at, X), x), sub(v128.load(at, Y), y), sub(v128.load(at, Z), z));
    const lanes = i32x4.bitmask(f32x4.lt(r2, squaredRange)) & ~<i32>barred[other];
    // Without a branch: an empty entry is overwritten by the next.
    store<u32>(cursor, <u32>offset | lanes);
    cursor += <usize>(lanes != 0) << 2;
  }
  unbarPartners(part, slot);
  return cursor;
}
