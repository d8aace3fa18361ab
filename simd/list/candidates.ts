// The first half of a search: which clusters come near a given one, and which of their sixteen pairs are in range.

import { atoms, RECORD, X, Y, Z } from '../atoms';
import { cell } from '../cell';
import {
  add, everyX, everyY, everyZ, loadSplat, mul, mulSub, reciprocal, splat, squaredLength, sub, zero,
} from '../lanes';
import { Part } from '../parts';
import { binOf, Candidates, grid, sliceOf } from './grid';

/** Notes the clusters from `cluster` on that lie in bins within range of the brick from `low` to `high`. */
export function findCandidates(cluster: i32, low: v128, high: v128, found: Candidates): void {
  const bins = grid();
  const range = splat(bins.range), perRow = bins.columnsY * (bins.layers + 1);
  const first = binOf(sub(low, range)), last = binOf(add(high, range));
  if (!cell().periodic) {
    // The outermost columns also hold the atoms beyond the brick, so they are near whatever lies out there.
    const corner = f32x4(<f32>cell().sizeX / 2, <f32>cell().sizeY / 2, Infinity, 0);
    low = f32x4.pmin(low, corner);
    high = f32x4.pmax(high, f32x4.neg(corner));
  }
  found.count = 0;
  for (let x = i32x4.extract_lane(first, 0); x <= i32x4.extract_lane(last, 0); x++) {
    const holdsOnlyEarlier = bins.binStarts[(x + 1) * perRow - 1] <= 4 * cluster;
    if (holdsOnlyEarlier) continue;
    for (let y = i32x4.extract_lane(first, 1), endY = i32x4.extract_lane(last, 1) + 1; y < endY; y += 4) {
      scanColumns(cluster, low, high, x, y, min(4, endY - y), found);
    }
  }
}

/** Up to four columns side by side along y. In each, the sphere of the range leaves a certain reach up and down. */
@inline function scanColumns(cluster: i32, low: v128, high: v128, x: i32, y: i32, count: i32, found: Candidates): void {
  const bins = grid();
  const ys = i32x4.add(i32x4.splat(y), i32x4(0, 1, 2, 3));
  const gapX = gapToSlices(everyX(low), everyX(high), i32x4.splat(x), bins.columnsX, everyX(bins.binsPerNm));
  const gapY = gapToSlices(everyY(low), everyY(high), ys, bins.columnsY, everyY(bins.binsPerNm));
  const squaredReach = mulSub(gapY, gapY, mulSub(gapX, gapX, splat(bins.range * bins.range)));
  const isInRange = f32x4.gt(squaredReach, zero());
  const reach = f32x4.sqrt(v128.and(squaredReach, isInRange));
  const perZ = everyZ(bins.binsPerNm), layers = i32x4.splat(bins.layers);
  const bottom = sliceOf(sub(everyZ(low), reach), perZ, layers);
  const top = i32x4.add(sliceOf(add(everyZ(high), reach), perZ, layers), i32x4.splat(1));
  const columns = i32x4.mul(i32x4.add(i32x4.splat(x * bins.columnsY), ys), i32x4.splat(bins.layers + 1));
  // A column out of range ends at the grid's very first slot.
  const firstBins = i32x4.add(columns, bottom), endBins = v128.and(i32x4.add(columns, top), isInRange);
  noteBins(i32x4.extract_lane(firstBins, 0), i32x4.extract_lane(endBins, 0), cluster, found);
  if (count > 1) noteBins(i32x4.extract_lane(firstBins, 1), i32x4.extract_lane(endBins, 1), cluster, found);
  if (count > 2) noteBins(i32x4.extract_lane(firstBins, 2), i32x4.extract_lane(endBins, 2), cluster, found);
  if (count > 3) noteBins(i32x4.extract_lane(firstBins, 3), i32x4.extract_lane(endBins, 3), cluster, found);
}

@inline function gapToSlices(low: v128, high: v128, slices: v128, count: i32, slicesPerNm: v128): v128 {
  const width = reciprocal(slicesPerNm);
  const start = mul(sub(f32x4.convert_i32x4_s(slices), splat(0.5 * <f32>count)), width);
  return f32x4.pmax(f32x4.pmax(sub(start, high), sub(low, add(start, width))), zero());
}

/** Writes eight offsets at a time, wanted or not, which spares a branch that could not be predicted. */
@inline function noteBins(firstBin: i32, endBin: i32, cluster: i32, found: Candidates): void {
  const first = max(grid().binStarts[firstBin] >> 2, cluster);
  const count = ((grid().binStarts[endBin] + 3) >> 2) - first;
  const target = changetype<usize>(found.offsets) + 4 * found.count;
  let n = 0;
  do {
    const offsets = i32x4.add(i32x4.splat((first + n) * RECORD), i32x4(0, RECORD, 2 * RECORD, 3 * RECORD));
    v128.store(target + 4 * n, offsets);
    v128.store(target + 4 * n, i32x4.add(offsets, i32x4.splat(4 * RECORD)), 16);
  } while ((n += 8) < count);
  found.count += count & ~(count >> 31);
}

/** Fills in `found.pairs`, for the cluster with this record, moved by `shift`. There must be a candidate. */
export function testCandidates(part: Part, record: usize, shift: v128, found: Candidates): void {
  const clusters = atoms().clusters, barred = part.barred, touched = part.touched;
  const offsets = found.offsets, pairs = found.pairs, count = found.count;
  const squaredRange = splat(grid().range * grid().range);
  const shiftX = everyX(shift), shiftY = everyY(shift), shiftZ = everyZ(shift);
  let n = 0;
  do {
    const offset = offsets[n];
    const x = sub(v128.load(clusters + offset, X), shiftX);
    const y = sub(v128.load(clusters + offset, Y), shiftY);
    const z = sub(v128.load(clusters + offset, Z), shiftZ);
    const low = i16x8.narrow_i32x4_s(isNear(record, x, y, z, squaredRange), isNear(record + 4, x, y, z, squaredRange));
    const high = i16x8.narrow_i32x4_s(
      isNear(record + 8, x, y, z, squaredRange), isNear(record + 12, x, y, z, squaredRange),
    );
    pairs[n] = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)) & ~<i32>barred[offset / RECORD];
    touched[offset / RECORD] = true;
  } while (++n < count);
  // The candidates are read four at a time.
  v128.store(changetype<usize>(pairs) + 4 * count, i32x4.splat(0));
}

@inline function isNear(own: usize, x: v128, y: v128, z: v128, squaredRange: v128): v128 {
  const r2 = squaredLength(sub(x, loadSplat(own + X)), sub(y, loadSplat(own + Y)), sub(z, loadSplat(own + Z)));
  return f32x4.lt(r2, squaredRange);
}
