// The transforms within one plane of the mesh: along b, two real vectors at a time as one complex one, then along c.

import { add, scale, sub, transpose } from '../lanes';
import { imaginaryAt, realAt, storeComplex, transformLine } from './fft';
import { COMPLEX, IMAGINARY, mesh, roundUpToEight, Workspace } from './mesh';

@inline function halfwayRowBytes(): u32 { return (roundUpToEight(mesh().c.size) >> 2) * COMPLEX; }

@inline function spectrumAt(plane: i32, group: i32): usize {
  return mesh().spectrum + (plane * mesh().c.size * mesh().groups + group) * COMPLEX;
}

export function transformPlane(plane: i32, room: Workspace): void {
  const grid = mesh();
  const values = grid.values + plane * grid.planeBytes;
  foldRows(values);
  for (let c = 0; c < grid.c.size; c += 8) forwardAlongB(values + 4 * c, room.halfway + 8 * c, room);
  for (let group = 0; group < grid.groups; group++) forwardAlongC(plane, group, room);
}

/** Kernel: from the spectrum of the potential back to one plane of the mesh. */
export function transformBack(plane: i32, thread: i32): void {
  const grid = mesh();
  const room = grid.workspaces[thread];
  const values = grid.values + plane * grid.planeBytes;
  for (let group = 0; group < grid.groups; group++) backAlongC(plane, group, room);
  for (let c = 0; c < grid.c.size; c += 8) backAlongB(values + 4 * c, room.halfway + 8 * c, room);
  unfoldRows(values);
}

/** Moves what was spread past the end of each row to its start. */
function foldRows(values: usize): void {
  const grid = mesh();
  const length = 4 * grid.c.size, overhang = 4 * (grid.order - 1);
  for (let row = values; row < values + grid.planeBytes; row += grid.rowBytes) {
    for (let at = row; at < row + overhang; at += 4) store<f32>(at, load<f32>(at) + load<f32>(at + length));
  }
}

function unfoldRows(values: usize): void {
  const grid = mesh();
  const length = 4 * grid.c.size;
  for (let row = values; row < values + grid.planeBytes; row += grid.rowBytes) {
    const first = v128.load(row), second = v128.load(row, 12);
    v128.store(row + length, first);
    v128.store(row + length, second, 12);
  }
}

/** With Z the transform of u + i v: U(k) = (Z(k) + Z*(-k)) / 2 and V(k) = (Z(k) - Z*(-k)) / 2i. */
function forwardAlongB(values: usize, halfway: usize, room: Workspace): void {
  const size = mesh().b.size, rowBytes = mesh().rowBytes, halfwayBytes = halfwayRowBytes();
  for (let b = 0; b < size; b++, values += rowBytes) {
    storeComplex(room.line + b * COMPLEX, realAt(values), imaginaryAt(values));
  }
  const line = transformLine(mesh().b, room.line, room.spareLine);
  for (let k = 0; 2 * k <= size; k++, halfway += halfwayBytes) {
    const at = line + k * COMPLEX, mirror = k ? line + (size - k) * COMPLEX : line;
    const r = scale(realAt(at), 0.5), i = scale(imaginaryAt(at), 0.5);
    const mirrorR = scale(realAt(mirror), 0.5), mirrorI = scale(imaginaryAt(mirror), 0.5);
    storeComplex(halfway, add(r, mirrorR), sub(i, mirrorI));
    storeComplex(halfway + COMPLEX, add(i, mirrorI), sub(mirrorR, r));
  }
}

/** The way back keeps real and imaginary parts swapped from the solve until the last store here. */
function backAlongB(values: usize, halfway: usize, room: Workspace): void {
  const size = mesh().b.size, rowBytes = mesh().rowBytes, halfwayBytes = halfwayRowBytes();
  for (let k = 0; 2 * k <= size; k++, halfway += halfwayBytes) {
    const uI = realAt(halfway), uR = imaginaryAt(halfway);
    const vI = realAt(halfway + COMPLEX), vR = imaginaryAt(halfway + COMPLEX);
    if (k == 0 || 2 * k == size) {
      storeComplex(room.line + k * COMPLEX, vR, uR);
    } else {
      storeComplex(room.line + k * COMPLEX, add(vR, uI), sub(uR, vI));
      storeComplex(room.line + (size - k) * COMPLEX, sub(vR, uI), add(uR, vI));
    }
  }
  const line = transformLine(mesh().b, room.line, room.spareLine);
  for (let b = 0; b < size; b++, values += rowBytes) {
    storeComplex(values, imaginaryAt(line + b * COMPLEX), realAt(line + b * COMPLEX));
  }
}

function forwardAlongC(plane: i32, group: i32, room: Workspace): void {
  const size = mesh().c.size, step = mesh().groups * COMPLEX, halfwayBytes = halfwayRowBytes();
  const rows = room.halfway + 4 * group * halfwayBytes;
  for (let c = 0; c < size; c += 4) {
    transpose(rows + 8 * c, halfwayBytes, room.line + c * COMPLEX, COMPLEX);
    transpose(rows + 8 * c + IMAGINARY, halfwayBytes, room.line + c * COMPLEX + IMAGINARY, COMPLEX);
  }
  const line = transformLine(mesh().c, room.line, room.spareLine);
  for (let c = 0, to = spectrumAt(plane, group); c < size; c++, to += step) {
    storeComplex(to, realAt(line + c * COMPLEX), imaginaryAt(line + c * COMPLEX));
  }
}

function backAlongC(plane: i32, group: i32, room: Workspace): void {
  const size = mesh().c.size, step = mesh().groups * COMPLEX, halfwayBytes = halfwayRowBytes();
  const rows = room.halfway + 4 * group * halfwayBytes;
  for (let c = 0, from = spectrumAt(plane, group); c < size; c++, from += step) {
    storeComplex(room.line + c * COMPLEX, realAt(from), imaginaryAt(from));
  }
  const line = transformLine(mesh().c, room.line, room.spareLine);
  // Whatever lay past the end would share a transform with real values, and leave its round-off in them.
  const padded = roundUpToEight(size);
  for (let c = size; c < padded; c++) storeComplex(line + c * COMPLEX, f32x4.splat(0), f32x4.splat(0));
  for (let c = 0; c < padded; c += 4) {
    transpose(line + c * COMPLEX, COMPLEX, rows + 8 * c, halfwayBytes);
    transpose(line + c * COMPLEX + IMAGINARY, COMPLEX, rows + 8 * c + IMAGINARY, halfwayBytes);
  }
}
