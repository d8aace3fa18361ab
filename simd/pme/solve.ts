// Kernel: for one frequency along c, transforms along a, turns charge into potential (Essmann et al. 1995, (4.7)),
// and transforms back, leaving real and imaginary parts swapped.

import { add, decay, div, mul, mulAdd, mulSub, scale, splat, squaredLength, sumOfLanes, zero } from '../lanes';
import { imaginaryAt, realAt, storeComplex, transformLine } from './fft';
import { COMPLEX, mesh } from './mesh';

export function solveMesh(c: i32, thread: i32): void {
  const grid = mesh();
  const room = grid.workspaces[thread];
  const size = grid.a.size, step = grid.c.size * grid.groups * COMPLEX;
  grid.tallies[2 * c] = 0;
  grid.tallies[2 * c + 1] = 0;
  for (let group = 0; group < grid.groups; group++) {
    const first = grid.spectrum + (c * grid.groups + group) * COMPLEX;
    for (let a = 0, from = first; a < size; a++, from += step) {
      storeComplex(room.line + a * COMPLEX, realAt(from), imaginaryAt(from));
    }
    const charges = transformLine(grid.a, room.line, room.spareLine);
    applyInfluence(charges, room.line, group, c);
    const line = transformLine(grid.a, room.line, room.spareLine);
    for (let a = 0, to = first; a < size; a++, to += step) {
      storeComplex(to, realAt(line + a * COMPLEX), imaginaryAt(line + a * COMPLEX));
    }
  }
}

@inline function signedFrequency(index: i32, size: i32): f32 {
  const frequency = 2 * index < size ? index : index - size;
  return <f32>frequency;
}

function applyInfluence(charges: usize, potentials: usize, group: i32, c: i32): void {
  const grid = mesh();
  const mb = add(splat(4 * <f32>group), f32x4(0, 1, 2, 3));
  const nyquist = splat(0.5 * <f32>grid.b.size);
  const isNeeded = f32x4.le(mb, nyquist);
  const hasMirror = v128.and(f32x4.gt(mb, zero()), f32x4.lt(mb, nyquist));
  const baseY = scale(mb, grid.bY);
  const baseZ = mulAdd(mb, splat(grid.bZ), splat(signedFrequency(c, grid.c.size) * grid.cZ));
  const overPiVolume = (grid.aX * grid.bY * grid.cZ) / Mathf.PI;
  const sharpeningB = v128.load(changetype<usize>(grid.b.sharpening) + 16 * group);
  const factor = scale(sharpeningB, grid.c.sharpening[c] * overPiVolume);
  let energy = zero(), virial = zero();
  for (let a = 0, size = grid.a.size; a < size; a++) {
    const ma = splat(signedFrequency(a, size));
    const m2 = squaredLength(scale(ma, grid.aX), mulAdd(ma, splat(grid.aY), baseY), mulAdd(ma, splat(grid.aZ), baseZ));
    const exponent = scale(m2, grid.width);
    const unmasked = div(mul(decay(exponent), scale(factor, grid.a.sharpening[a])), m2);
    const influence = v128.and(unmasked, v128.and(isNeeded, f32x4.gt(m2, zero())));
    const real = realAt(charges + a * COMPLEX), imaginary = imaginaryAt(charges + a * COMPLEX);
    const wave = mul(influence, mulAdd(real, real, mul(imaginary, imaginary)));
    energy = add(energy, wave);
    virial = mulAdd(wave, mulSub(exponent, splat(2), splat(1)), virial);
    storeComplex(potentials + a * COMPLEX, mul(imaginary, influence), mul(real, influence));
  }
  const share = v128.bitselect(splat(1), splat(0.5), hasMirror);
  grid.tallies[2 * c] += sumOfLanes(mul(energy, share));
  grid.tallies[2 * c + 1] += sumOfLanes(mul(virial, share));
}
