// The integral of 1 / (4 pi s^4) over a sphere of radius `screen` at distance r, outside `radius`
// (Hawkins et al. 1995), and its derivative by r, over r.

import { add, div, logarithm, mul, mulAdd, mulSub, reciprocal, scale, splat, sub } from '../lanes';

@inline export function descreening(r: v128, inverse: v128, radius: v128, screen: v128): v128 {
  const l = reciprocal(f32x4.pmax(radius, f32x4.abs(sub(r, screen))));
  const u = reciprocal(add(r, screen));
  const shell = mul(mulSub(mul(screen, screen), inverse, r), mulSub(l, l, mul(u, u)));
  const logarithmic = mul(logarithm(div(u, l)), scale(inverse, 0.25));
  const outside = add(scale(sub(l, u), 0.5), mulAdd(shell, splat(0.125), logarithmic));
  const engulfed = v128.and(sub(reciprocal(radius), l), f32x4.lt(radius, sub(screen, r)));
  return v128.and(add(outside, engulfed), f32x4.lt(radius, add(r, screen)));
}

@inline export function descreeningSlope(r: v128, inverse: v128, radius: v128, screen: v128): v128 {
  const l = reciprocal(f32x4.pmax(radius, f32x4.abs(sub(r, screen))));
  const u = reciprocal(add(r, screen));
  const inverse2 = mul(inverse, inverse);
  const shell = mul(mulAdd(mul(screen, screen), inverse2, splat(1)), mulSub(l, l, mul(u, u)));
  const slope = mulSub(logarithm(div(u, l)), scale(inverse2, 0.25), scale(shell, 0.125));
  return v128.and(mul(slope, inverse), f32x4.lt(radius, add(r, screen)));
}

/**
 * For spheres well apart, with x = (screen / r)^2: screen / r^2 times the sum of n x^n / (2 n + 1). This needs no
 * logarithm, and does not lose digits to cancellation as the closed form does.
 */
@inline export function farDescreening(inverse2: v128, screen: v128): v128 {
  const lead = mul(screen, inverse2);
  const x = mul(screen, lead);
  const tail = mulAdd(x, mulAdd(x, splat(5.0 / 11), splat(4.0 / 9)), splat(3.0 / 7));
  return mul(mul(lead, x), mulAdd(x, mulAdd(x, tail, splat(2.0 / 5)), splat(1.0 / 3)));
}

/** Still to be divided by r^2. */
@inline export function farDescreeningSlope(inverse2: v128, screen: v128): v128 {
  const lead = mul(screen, inverse2);
  const x = mul(screen, lead);
  const tail = mulAdd(x, mulAdd(x, splat(-60.0 / 11), splat(-40.0 / 9)), splat(-24.0 / 7));
  return mul(mul(lead, x), mulAdd(x, mulAdd(x, tail, splat(-12.0 / 5)), splat(-4.0 / 3)));
}
