// Kernel: lists, for each atom, the later clusters that have an atom within range of it or of one of its images.

import { atoms, NO_ATOM, RECORD, X, Y, Z } from '../atoms';
import { cell } from '../cell';
import { add } from '../lanes';
import { clear } from '../memory';
import { firstClusterOf, Part, partAt } from '../parts';
import { barPartners, unbarPartners } from './barred';
import { findCandidates, testCandidates } from './candidates';
import { Candidates, grid } from './grid';
import { addRun, ALL_LANES, roomForRun } from './runs';

/** More than can be allocated, and still safe to add to. */
const MOST_BYTES: usize = 1 << 31;

export function searchPairs(index: i32, thread: i32): void {
  const all = atoms();
  const part = partAt(index);
  const first = firstClusterOf(index);
  const end = firstClusterOf(index + 1);
  memory.copy(grid().listed + first * RECORD, all.clusters + first * RECORD, (end - first) * RECORD);
  clear(part.touched, all.clusterCount);
  part.lastRun = part.listEnd;
  part.listBytes = 0;
  let cursor = part.listStart;
  for (let cluster = first; cluster < end; cluster++) {
    barPartners(part, cluster);
    cursor = searchCluster(part, cluster, grid().candidates[thread], cursor);
    unbarPartners(part, cluster);
  }
  part.listBytes += bytesInUse(part, cursor);
}

@inline function bytesInUse(part: Part, cursor: usize): usize {
  return cursor - part.listStart + part.listEnd - part.lastRun;
}

/** A list that is full starts over, and from then on only counts how much room it needs. */
@inline function makeRoom(part: Part, cursor: usize, entries: i32): usize {
  const wanted = roomForRun(entries);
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
function searchCluster(part: Part, cluster: i32, found: Candidates, cursor: usize): usize {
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
        findCandidates(cluster, add(low, shift), add(high, shift), found);
        if (found.count == 0) continue;
        testCandidates(part, record, shift, found);
        for (let lane = 0; lane < size; lane++) {
          const first = makeRoom(part, cursor, found.count);
          cursor = listLane(lane, found, first);
          if (cursor > first) addRun(part, 4 * cluster + lane, first, cursor, a, b, c);
        }
      }
    }
  }
  return cursor;
}

/** Writes an entry for each candidate that has a partner for one lane of the cluster in hand, and returns their end. */
function listLane(lane: i32, found: Candidates, cursor: usize): usize {
  const offsets = changetype<usize>(found.offsets), pairs = changetype<usize>(found.pairs);
  const packings = grid().packings, end = 4 * found.count;
  let at = 0;
  do {
    const lanes = v128.and(i32x4.shr_u(v128.load(pairs + at), 4 * lane), i32x4.splat(ALL_LANES));
    const kept = i32x4.bitmask(i32x4.gt_s(lanes, i32x4.splat(0)));
    v128.store(cursor, i8x16.swizzle(v128.or(v128.load(offsets + at), lanes), v128.load(packings + 16 * kept)));
    cursor += 4 * popcnt(kept);
  } while ((at += 16) < end);
  return cursor;
}
