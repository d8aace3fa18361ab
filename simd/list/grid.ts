// Sorts the atoms into upright columns, and each column by height, so that four atoms in a row make a compact cluster,
// as in GROMACS.

import { allocateRecords, atoms, fillCluster, seat } from '../atoms';
import { cell } from '../cell';
import { mulAdd, scale } from '../lanes';
import { allocate, allocateSpan, clear, Home, Span } from '../memory';
import { partAt, partCount } from '../parts';
import { allocateList, roomForRun } from './runs';

/** Layers so thin that sorting by layer is as good as sorting by height. */
const LAYERS_PER_ATOM = 2;

/** The clusters near the one in hand. */
@unmanaged
export class Candidates {
  count: i32;
  offsets: Span<u32>;
  /** Bit 4 i + j is set if lane i of the cluster in hand is to be paired with lane j of the candidate. */
  pairs: Span<u32>;
}

@unmanaged
class Grid {
  /** The cutoff plus the skin (nm); zero if there is no cutoff, and so no grid. */
  range: f32;
  mostColumns: i32;
  columnsX: i32;
  columnsY: i32;
  layers: i32;
  binsPerNm: v128;
  /** The first slot of each bin. A column has a bin for each layer, and one more for the slots that fill it up. */
  binStarts: Span<i32>;
  binOfAtom: Span<i32>;
  /** For each atom, the box vectors a, b, c that were taken off to wrap it into the cell. */
  images: Span<i32>;
  /** The clusters' records at the last search. */
  listed: usize;
  /** One to a thread. */
  candidates: Span<Candidates>;
  /** For each set of lanes, the swizzle that moves them to the front of a vector. */
  packings: usize;
}

@inline export function grid(): Grid { return changetype<Grid>(Home.Grid); }

/** Each column may need one spare cluster. */
export function createGrid(range: f32, mostColumns: i32, threads: i32): void {
  const bins = grid();
  const count = atoms().count;
  bins.range = range;
  bins.mostColumns = mostColumns;
  bins.binStarts = allocateSpan<i32>(LAYERS_PER_ATOM * count + 2 * mostColumns + 1);
  bins.binOfAtom = allocateSpan<i32>(count);
  bins.images = allocateSpan<i32>(3 * count);
  bins.listed = allocateRecords();
  bins.packings = tabulatePackings();
  bins.candidates = allocateSpan<Candidates>(threads);
  for (let thread = 0; thread < threads; thread++) bins.candidates[thread] = createCandidates();
  // The least that a search can work with: room for one run with every cluster.
  for (let part = 0; part < partCount(); part++) allocateList(partAt(part), roomForRun(atoms().clusterCapacity));
}

function createCandidates(): Candidates {
  const candidates = changetype<Candidates>(allocate(offsetof<Candidates>()));
  candidates.offsets = allocateSpan<u32>(atoms().clusterCapacity + 8);
  candidates.pairs = allocateSpan<u32>(atoms().clusterCapacity + 4);
  return candidates;
}

function tabulatePackings(): usize {
  const table = allocate(16 * 16);
  for (let lanes = 0; lanes < 16; lanes++) {
    for (let lane = 0, packed = 0; lane < 4; lane++) {
      const bytesOfLane = 0x03020100 + 0x04040404 * lane;
      if (lanes & (1 << lane)) store<u32>(table + 16 * lanes + 4 * packed++, bytesOfLane);
    }
  }
  return table;
}

/** Lane by lane, which of `count` equal slices, centred on zero, holds x; the nearest, if none does. */
@inline export function sliceOf(x: v128, slicesPerNm: v128, count: v128): v128 {
  const slices = f32x4.convert_i32x4_s(count);
  const slice = i32x4.trunc_sat_f32x4_s(mulAdd(x, slicesPerNm, scale(slices, 0.5)));
  return i32x4.max_s(i32x4.min_s(slice, i32x4.sub(count, i32x4.splat(1))), i32x4.splat(0));
}

/** The column along x, the column along y and the layer of a position, in the first three lanes. */
@inline export function binOf(position: v128): v128 {
  const bins = grid();
  return sliceOf(position, bins.binsPerNm, i32x4(bins.columnsX, bins.columnsY, bins.layers, 1));
}

/** A counting sort. It depends on the positions alone, not on the order before. */
export function sortAtoms(): void {
  const bins = grid();
  chooseShape();
  const binsPerColumn = bins.layers + 1;
  const starts = bins.binStarts;
  const binCount = bins.columnsX * bins.columnsY * binsPerColumn;
  clear(starts, binCount);
  countAtomsInBins();
  // Each bin first holds its end, and is counted down to its start as it is filled.
  let slot = 0;
  for (let bin = 0; bin < binCount; bin++) {
    for (const top = bin + bins.layers; bin < top; bin++) starts[bin] = slot += starts[bin];
    starts[bin] = slot;
    slot = fillCluster(slot);
  }
  atoms().clusterCount = slot >> 2;
  for (let atom = atoms().count - 1; atom >= 0; atom--) {
    const bin = bins.binOfAtom[atom];
    starts[bin] -= 1;
    seat(atom, starts[bin]);
  }
}

/** Columns as wide as a cube that holds four atoms. */
function chooseShape(): void {
  const bins = grid();
  const box = cell();
  const count = atoms().count;
  const width = Math.cbrt((4 * box.sizeX * box.sizeY * box.sizeZ) / count);
  bins.columnsX = min(max(<i32>nearest(box.sizeX / width), 1), bins.mostColumns);
  bins.columnsY = min(max(<i32>nearest(box.sizeY / width), 1), bins.mostColumns / bins.columnsX);
  bins.layers = max((LAYERS_PER_ATOM * count) / (bins.columnsX * bins.columnsY), 1);
  bins.binsPerNm = f32x4(
    <f32>(bins.columnsX / box.sizeX), <f32>(bins.columnsY / box.sizeY), <f32>(bins.layers / box.sizeZ), 0,
  );
}

function countAtomsInBins(): void {
  const bins = grid();
  const box = cell();
  const positions = atoms().positions;
  for (let atom = 0, count = atoms().count; atom < count; atom++) {
    let x = positions[3 * atom] - box.originX;
    let y = positions[3 * atom + 1] - box.originY;
    let z = positions[3 * atom + 2] - box.originZ;
    if (box.periodic) {
      const c = nearest(z / box.cz);
      const b = nearest((y - c * box.cy) / box.by);
      const a = nearest((x - c * box.cx - b * box.bx) / box.ax);
      x -= a * box.ax + b * box.bx + c * box.cx;
      y -= b * box.by + c * box.cy;
      z -= c * box.cz;
      bins.images[3 * atom] = <i32>a;
      bins.images[3 * atom + 1] = <i32>b;
      bins.images[3 * atom + 2] = <i32>c;
    }
    const place = binOf(f32x4(<f32>x, <f32>y, <f32>z, 0));
    const column = i32x4.extract_lane(place, 0) * bins.columnsY + i32x4.extract_lane(place, 1);
    const bin = column * (bins.layers + 1) + i32x4.extract_lane(place, 2);
    bins.binOfAtom[atom] = bin;
    bins.binStarts[bin] += 1;
  }
}
