// Sorts the atoms into upright columns, and each column by height, so that four atoms in a row make a compact cluster
// (Páll and Hess 2013).

import { allocateRecords, atoms, fillCluster, seat } from '../atoms';
import { cell } from '../cell';
import { allocate, allocateSpan, clear, Home, Span } from '../memory';
import { partAt, partCount } from '../parts';
import { allocateList, RUN_BYTES } from './runs';

/** Layers so thin that sorting by layer is as good as sorting by height. */
const LAYERS_PER_ATOM = 2;

@unmanaged
class Grid {
  /** The cutoff plus the skin (nm); zero if there is no cutoff, and so no grid. */
  range: f32;
  mostColumns: i32;
  columnsX: i32;
  columnsY: i32;
  layers: i32;
  /** The first slot of each bin. A column has a bin for each layer, and one more for the slots that fill it up. */
  binStarts: Span<i32>;
  binOfAtom: Span<i32>;
  /** For each atom, the box vectors a, b, c that were taken off to wrap it into the cell. */
  images: Span<i32>;
  /** The clusters' records at the last search. */
  listed: usize;
  /** For each thread, room for the offset of every cluster. */
  candidates: usize;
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
  bins.candidates = allocate(<usize>threads * 4 * atoms().clusterCapacity);
  // The least that a search can work with: room for one run with every cluster.
  for (let part = 0; part < partCount(); part++) allocateList(partAt(part), 4 * atoms().clusterCapacity + RUN_BYTES);
}

/** Which of `count` equal slices of the length `size`, centred on zero, holds x; the nearest, if none does. */
@inline export function sliceOf(x: f32, slicesPerNm: f32, count: i32): i32 {
  return min(max(<i32>(x * slicesPerNm + 0.5 * <f32>count), 0), count - 1);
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
}

function countAtomsInBins(): void {
  const bins = grid();
  const box = cell();
  const positions = atoms().positions;
  const perX = <f32>(bins.columnsX / box.sizeX);
  const perY = <f32>(bins.columnsY / box.sizeY);
  const perZ = <f32>(bins.layers / box.sizeZ);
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
    const column = sliceOf(<f32>x, perX, bins.columnsX) * bins.columnsY + sliceOf(<f32>y, perY, bins.columnsY);
    const bin = column * (bins.layers + 1) + sliceOf(<f32>z, perZ, bins.layers);
    bins.binOfAtom[atom] = bin;
    bins.binStarts[bin] += 1;
  }
}
