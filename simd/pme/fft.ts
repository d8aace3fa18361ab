// Four complex Fourier transforms at once, one to a lane, by Stockham's self-sorting scheme with radices 4, 2, 3 and 5.
// There is only the forward one: swapping real and imaginary parts before and after makes it the inverse.

import { add, loadSplat, mul, mulAdd, mulSub, scale, splat, sub } from '../lanes';
import { Axis, COMPLEX, IMAGINARY } from './mesh';

/** Transforms `line`, and returns which of the two buffers holds the result. The other is overwritten. */
export function transformLine(axis: Axis, line: usize, spare: usize): usize {
  const roots = changetype<usize>(axis.roots);
  for (let remaining = axis.size, done = 1; remaining > 1; ) {
    const radix = remaining % 4 == 0 ? 4 : remaining % 2 == 0 ? 2 : remaining % 3 == 0 ? 3 : 5;
    remaining /= radix;
    if (radix == 4) pass(4, line, spare, remaining, done, roots);
    else if (radix == 2) pass(2, line, spare, remaining, done, roots);
    else if (radix == 3) pass(3, line, spare, remaining, done, roots);
    else pass(5, line, spare, remaining, done, roots);
    done *= radix;
    const result = spare;
    spare = line;
    line = result;
  }
  return line;
}

/** out[q + done (radix p + k)] = w^(p k done) sum_j in[q + done (p + j remaining)] exp(-2 pi i j k / radix) */
@inline function pass(radix: i32, source: usize, target: usize, remaining: i32, done: i32, roots: usize): void {
  const outStep = <usize>done * COMPLEX;
  const inStep = <usize>remaining * outStep;
  for (let p = 0; p < remaining; p++) {
    const turn = <usize>(8 * p * done);
    let to = target + <usize>(radix * p) * outStep;
    for (let from = source + <usize>p * outStep, end = from + outStep; from < end; from += COMPLEX, to += COMPLEX) {
      if (radix == 4) butterfly4(from, inStep, to, outStep, roots, turn);
      else if (radix == 2) butterfly2(from, inStep, to, outStep, roots, turn);
      else if (radix == 3) butterfly3(from, inStep, to, outStep, roots, turn);
      else butterfly5(from, inStep, to, outStep, roots, turn);
    }
  }
}

@inline export function realAt(address: usize): v128 { return v128.load(address); }
@inline export function imaginaryAt(address: usize): v128 { return v128.load(address, IMAGINARY); }

@inline export function storeComplex(address: usize, real: v128, imaginary: v128): void {
  v128.store(address, real);
  v128.store(address, imaginary, IMAGINARY);
}

@inline function storeTurned(address: usize, real: v128, imaginary: v128, root: usize): void {
  const cos = loadSplat(root), sin = loadSplat(root + 4);
  storeComplex(address, mulSub(imaginary, sin, mul(real, cos)), mulAdd(real, sin, mul(imaginary, cos)));
}

@inline function butterfly2(from: usize, inStep: usize, to: usize, outStep: usize, roots: usize, turn: usize): void {
  const r0 = realAt(from), i0 = imaginaryAt(from), r1 = realAt(from + inStep), i1 = imaginaryAt(from + inStep);
  storeComplex(to, add(r0, r1), add(i0, i1));
  storeTurned(to + outStep, sub(r0, r1), sub(i0, i1), roots + turn);
}

@inline function butterfly3(from: usize, inStep: usize, to: usize, outStep: usize, roots: usize, turn: usize): void {
  const SIN: f32 = 0.8660254038;
  const at1 = from + inStep, at2 = at1 + inStep;
  const sumR = add(realAt(at1), realAt(at2)), sumI = add(imaginaryAt(at1), imaginaryAt(at2));
  const oddR = scale(sub(realAt(at1), realAt(at2)), SIN), oddI = scale(sub(imaginaryAt(at1), imaginaryAt(at2)), SIN);
  const evenR = mulSub(sumR, splat(0.5), realAt(from)), evenI = mulSub(sumI, splat(0.5), imaginaryAt(from));
  storeComplex(to, add(realAt(from), sumR), add(imaginaryAt(from), sumI));
  storeTurned(to + outStep, add(evenR, oddI), sub(evenI, oddR), roots + turn);
  storeTurned(to + 2 * outStep, sub(evenR, oddI), add(evenI, oddR), roots + 2 * turn);
}

@inline function butterfly4(from: usize, inStep: usize, to: usize, outStep: usize, roots: usize, turn: usize): void {
  const at1 = from + inStep, at2 = at1 + inStep, at3 = at2 + inStep;
  const sumR02 = add(realAt(from), realAt(at2)), sumI02 = add(imaginaryAt(from), imaginaryAt(at2));
  const gapR02 = sub(realAt(from), realAt(at2)), gapI02 = sub(imaginaryAt(from), imaginaryAt(at2));
  const sumR13 = add(realAt(at1), realAt(at3)), sumI13 = add(imaginaryAt(at1), imaginaryAt(at3));
  const gapR13 = sub(realAt(at1), realAt(at3)), gapI13 = sub(imaginaryAt(at1), imaginaryAt(at3));
  storeComplex(to, add(sumR02, sumR13), add(sumI02, sumI13));
  storeTurned(to + outStep, add(gapR02, gapI13), sub(gapI02, gapR13), roots + turn);
  storeTurned(to + 2 * outStep, sub(sumR02, sumR13), sub(sumI02, sumI13), roots + 2 * turn);
  storeTurned(to + 3 * outStep, sub(gapR02, gapI13), add(gapI02, gapR13), roots + 3 * turn);
}

@inline function butterfly5(from: usize, inStep: usize, to: usize, outStep: usize, roots: usize, turn: usize): void {
  const cos1 = splat(0.3090169944), cos2 = splat(-0.8090169944);
  const sin1 = splat(0.9510565163), sin2 = splat(0.5877852523);
  const at1 = from + inStep, at2 = at1 + inStep, at3 = at2 + inStep, at4 = at3 + inStep;
  const r0 = realAt(from), i0 = imaginaryAt(from);
  const sumR14 = add(realAt(at1), realAt(at4)), sumI14 = add(imaginaryAt(at1), imaginaryAt(at4));
  const gapR14 = sub(realAt(at1), realAt(at4)), gapI14 = sub(imaginaryAt(at1), imaginaryAt(at4));
  const sumR23 = add(realAt(at2), realAt(at3)), sumI23 = add(imaginaryAt(at2), imaginaryAt(at3));
  const gapR23 = sub(realAt(at2), realAt(at3)), gapI23 = sub(imaginaryAt(at2), imaginaryAt(at3));
  storeComplex(to, add(r0, add(sumR14, sumR23)), add(i0, add(sumI14, sumI23)));
  const evenR1 = mulAdd(sumR23, cos2, mulAdd(sumR14, cos1, r0));
  const evenI1 = mulAdd(sumI23, cos2, mulAdd(sumI14, cos1, i0));
  const oddR1 = mulAdd(gapR23, sin2, mul(gapR14, sin1)), oddI1 = mulAdd(gapI23, sin2, mul(gapI14, sin1));
  storeTurned(to + outStep, add(evenR1, oddI1), sub(evenI1, oddR1), roots + turn);
  storeTurned(to + 4 * outStep, sub(evenR1, oddI1), add(evenI1, oddR1), roots + 4 * turn);
  const evenR2 = mulAdd(sumR23, cos1, mulAdd(sumR14, cos2, r0));
  const evenI2 = mulAdd(sumI23, cos1, mulAdd(sumI14, cos2, i0));
  const oddR2 = mulSub(gapR23, sin1, mul(gapR14, sin2)), oddI2 = mulSub(gapI23, sin1, mul(gapI14, sin2));
  storeTurned(to + 2 * outStep, add(evenR2, oddI2), sub(evenI2, oddR2), roots + 2 * turn);
  storeTurned(to + 3 * outStep, sub(evenR2, oddI2), add(evenI2, oddR2), roots + 3 * turn);
}
