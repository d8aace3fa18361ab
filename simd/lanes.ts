// Arithmetic on four single-precision lanes.
//
// Hot loops throughout are written as do-while: V8 hoists nothing out of a loop whose body might not run, and even
// moves what was computed before such a loop into it.

@inline export function splat(value: f32): v128 { return f32x4.splat(value); }
@inline export function zero(): v128 { return f32x4.splat(0); }
@inline export function loadSplat(address: usize): v128 { return v128.load32_splat(address); }
@inline export function add(a: v128, b: v128): v128 { return f32x4.add(a, b); }
@inline export function sub(a: v128, b: v128): v128 { return f32x4.sub(a, b); }
@inline export function mul(a: v128, b: v128): v128 { return f32x4.mul(a, b); }
@inline export function div(a: v128, b: v128): v128 { return f32x4.div(a, b); }
@inline export function scale(a: v128, factor: f32): v128 { return mul(a, splat(factor)); }
@inline export function reciprocal(a: v128): v128 { return div(splat(1), a); }

/** a b + c, fused in the build for engines that can. */
@inline export function mulAdd(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_madd(a, b, c);
  return add(mul(a, b), c);
}

/** c - a b */
@inline export function mulSub(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_nmadd(a, b, c);
  return sub(c, mul(a, b));
}

@inline export function squaredLength(x: v128, y: v128, z: v128): v128 {
  return mulAdd(z, z, mulAdd(y, y, mul(x, x)));
}

@inline export function sumOfLanes(a: v128): f32 {
  const halves = add(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** Of a vector that holds one x, y and z: that coordinate in every lane. */
@inline export function everyX(a: v128): v128 { return v128.shuffle<f32>(a, a, 0, 0, 0, 0); }
@inline export function everyY(a: v128): v128 { return v128.shuffle<f32>(a, a, 1, 1, 1, 1); }
@inline export function everyZ(a: v128): v128 { return v128.shuffle<f32>(a, a, 2, 2, 2, 2); }

@inline export function addTo(address: usize, a: v128): void {
  v128.store(address, add(v128.load(address), a));
}

/** Adds the sum of the lanes to the one number at `address`. */
@inline export function addSumTo(address: usize, a: v128): void {
  store<f32>(address, load<f32>(address) + sumOfLanes(a));
}

/** Copies four vectors, rows becoming columns. The strides are in bytes. */
@inline export function transpose(source: usize, sourceStride: usize, target: usize, targetStride: usize): void {
  const a = v128.load(source);
  const b = v128.load(source + sourceStride);
  const c = v128.load(source + 2 * sourceStride);
  const d = v128.load(source + 3 * sourceStride);
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(target, v128.shuffle<f64>(abLow, cdLow, 0, 2));
  v128.store(target + targetStride, v128.shuffle<f64>(abLow, cdLow, 1, 3));
  v128.store(target + 2 * targetStride, v128.shuffle<f64>(abHigh, cdHigh, 0, 2));
  v128.store(target + 3 * targetStride, v128.shuffle<f64>(abHigh, cdHigh, 1, 3));
}

/** exp(-x) for x >= 0, to about 2e-7. It stops falling at x = 40, well clear of the slow subnormal numbers. */
@inline export function decay(x: v128): v128 {
  const exponent = scale(f32x4.pmin(x, splat(40)), -1.44269504);
  // Adding 1.5 * 2^23 rounds to a whole number and leaves that number in the low bits.
  const shifted = add(exponent, splat(12582912));
  const rest = sub(exponent, sub(shifted, splat(12582912)));
  // The Taylor series of 2^rest.
  let power = mulAdd(rest, splat(1.5403530e-4), splat(1.3333558e-3));
  power = mulAdd(rest, power, splat(9.6181291e-3));
  power = mulAdd(rest, power, splat(5.5504109e-2));
  power = mulAdd(rest, power, splat(0.24022651));
  power = mulAdd(rest, power, splat(0.69314718));
  return i32x4.add(mulAdd(rest, power, splat(1)), i32x4.shl(shifted, 23));
}

/** ln x for x > 0: with x = 2^n m and m near 1, it is n ln 2 + 2 artanh((m - 1) / (m + 1)). */
@inline export function logarithm(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, splat(0.70710678)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const t = div(sub(mantissa, splat(1)), add(mantissa, splat(1)));
  const t2 = mul(t, t);
  let series = mulAdd(t2, splat(2.0 / 9), splat(2.0 / 7));
  series = mulAdd(t2, series, splat(2.0 / 5));
  series = mulAdd(t2, series, splat(2.0 / 3));
  return mulAdd(t, mulAdd(t2, series, splat(2)), scale(f32x4.convert_i32x4_s(exponent), 0.69314718));
}
