// The mesh of smooth particle-mesh Ewald (Essmann et al. 1995). Axes a, b, c follow the box vectors; c runs fastest.

import { allocate, allocateSpan, Home, Span } from '../memory';

/** A complex vector: four real parts, then four imaginary parts. */
export const COMPLEX: u32 = 32;
export const IMAGINARY: usize = 16;
/** Along c a stencil is always handled as two vectors. */
export const WIDEST_STENCIL = 8;

@unmanaged
export class Axis {
  size: i32;
  /** exp(-2 pi i k / size), as pairs. */
  roots: Span<f32>;
  /** |b(m)|^2 of (4.4), padded with zeros to whole vectors. */
  sharpening: Span<f32>;
}

/** A thread's own room. */
@unmanaged
export class Workspace {
  /** Two lines of complex vectors, between which a transform goes back and forth. */
  line: usize;
  spareLine: usize;
  /** A plane transformed along b only: [frequency b][vector along c]. */
  halfway: usize;
  /** For the atom in hand, `WIDEST_STENCIL` numbers to an axis. */
  weights: Span<f32>;
  slopes: Span<f32>;
  /** For the atom in hand, the offset of each row of the stencil in a plane. */
  rows: Span<u32>;
}

@unmanaged
class Mesh {
  a: Axis;
  b: Axis;
  c: Axis;
  order: i32;
  /** (pi / alpha)^2 */
  width: f32;
  /** For each power of the fraction, highest first, its coefficient in each of `WIDEST_STENCIL` weights. */
  splines: usize;
  /** Charges, later potentials: [a][b][c]. A row goes on past its end, so that no stencil wraps along c. */
  values: usize;
  rowBytes: u32;
  planeBytes: u32;
  /** The values are real, so half the frequencies along b suffice. They lie across the lanes, in so many groups. */
  groups: i32;
  /** Complex vectors: [a][frequency c][group]. */
  spectrum: usize;
  /** Energy and virial for each frequency c. */
  tallies: Span<f64>;
  slabs: i32;
  workspaces: Span<Workspace>;
  /** The inverse of the box: the fraction along a is x aX + y aY + z aZ, and so on. */
  aX: f32; aY: f32; aZ: f32; bY: f32; bZ: f32; cZ: f32;
}

@inline export function mesh(): Mesh { return changetype<Mesh>(Home.Mesh); }
@inline export function roundUpToEight(count: i32): i32 { return (count + 7) & ~7; }

export function createAxis(size: i32, roots: Span<f32>, sharpening: Span<f32>): Axis {
  const axis = changetype<Axis>(allocate(offsetof<Axis>()));
  axis.size = size;
  axis.roots = roots;
  axis.sharpening = sharpening;
  return axis;
}

export function createMesh(
  a: Axis, b: Axis, c: Axis, order: i32, splines: usize, alpha: f64, slabs: i32, threads: i32,
): void {
  const grid = mesh();
  grid.a = a;
  grid.b = b;
  grid.c = c;
  grid.order = order;
  grid.splines = splines;
  grid.width = <f32>((Math.PI * Math.PI) / (alpha * alpha));
  grid.rowBytes = 4 * roundUpToEight(c.size + WIDEST_STENCIL - 1);
  grid.planeBytes = b.size * grid.rowBytes;
  grid.values = allocate(a.size * grid.planeBytes);
  grid.groups = (b.size / 2 + 4) >> 2;
  grid.spectrum = allocate(a.size * c.size * grid.groups * COMPLEX);
  grid.tallies = allocateSpan<f64>(2 * c.size);
  grid.slabs = slabs;
  grid.workspaces = allocateSpan<Workspace>(threads);
  for (let thread = 0; thread < threads; thread++) grid.workspaces[thread] = createWorkspace();
}

function createWorkspace(): Workspace {
  const grid = mesh();
  const room = changetype<Workspace>(allocate(offsetof<Workspace>()));
  const longest = roundUpToEight(max(grid.a.size, max(grid.b.size, grid.c.size)));
  room.line = allocate(longest * COMPLEX);
  room.spareLine = allocate(longest * COMPLEX);
  room.halfway = allocate(grid.groups * roundUpToEight(grid.c.size) * COMPLEX);
  room.weights = allocateSpan<f32>(3 * WIDEST_STENCIL);
  room.slopes = allocateSpan<f32>(3 * WIDEST_STENCIL);
  room.rows = allocateSpan<u32>(WIDEST_STENCIL);
  return room;
}

export function setInverseBox(aX: f32, aY: f32, aZ: f32, bY: f32, bZ: f32, cZ: f32): void {
  const grid = mesh();
  grid.aX = aX; grid.aY = aY; grid.aZ = aZ; grid.bY = bY; grid.bZ = bZ; grid.cZ = cZ;
}

export function meshEnergy(): f64 { return sumOfTallies(0); }
export function meshVirial(): f64 { return sumOfTallies(1); }

function sumOfTallies(which: i32): f64 {
  let sum: f64 = 0;
  for (let c = 0; c < mesh().c.size; c++) sum += mesh().tallies[2 * c + which];
  return sum;
}
