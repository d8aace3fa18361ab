// WGSL's own trigonometric functions may be wrong in the fourth digit. These are good to single precision.

const PI = 3.14159265358979324;

/** By its bits, because compilers assume that NaN does not occur. False for NaN and infinity. */
fn isSmaller(value: f32, limit: f32) -> bool {
  return (bitcast<u32>(value) & 0x7fffffffu) < bitcast<u32>(limit);
}

fn areSmaller(values: vec4f, limit: f32) -> bool {
  return all((bitcast<vec4u>(values) & vec4u(0x7fffffffu)) < vec4u(bitcast<u32>(limit)));
}

/** vec4i(values), for sizes under 2^31. Software adapters convert one lane at a time, but shift all lanes at once. */
fn truncated(values: vec4f) -> vec4i {
  if (!IS_SOFTWARE) {
    return vec4i(values);
  }
  let bits = bitcast<vec4u>(values);
  let mantissa = ((bits << vec4u(8)) | vec4u(0x80000000)) >> vec4u(1);
  let size = bitcast<vec4i>(mantissa >> min(157 - ((bits >> vec4u(23)) & vec4u(255)), vec4u(31)));
  return select(size, -size, values < vec4f(0));
}

fn sumOf(values: vec4f) -> f32 {
  return dot(values, vec4f(1));
}

/** exp(x) - 1, with all its digits for a small x. */
fn expMinusOne(x: f32) -> f32 {
  let series = x + x * x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x / 720))));
  return select(exp(x) - 1, series, abs(x) < 0.2);
}

fn complexProduct(a: vec2f, b: vec2f) -> vec2f {
  return vec2f(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

/** (cos, sin) of 2 pi turns, by Taylor series about the nearest quarter turn. */
fn unitCircle(turns: f32) -> vec2f {
  let quarters = round(4 * turns);
  let x = (4 * turns - quarters) * (PI / 2);
  let x2 = x * x;
  let cosine = 1 + x2 * (-0.5 + x2 * (1.0 / 24 + x2 * (-1.0 / 720 + x2 * (1.0 / 40320 - x2 / 3628800))));
  let sine = x + x * x2 * (-1.0 / 6 + x2 * (1.0 / 120 + x2 * (-1.0 / 5040 + x2 / 362880)));
  let turned = select(vec2f(cosine, sine), vec2f(-sine, cosine), (i32(quarters) & 1) != 0);
  return select(turned, -turned, (i32(quarters) & 2) != 0);
}

/** The angle of a point from the x axis, in (-pi, pi], by Taylor series about the nearest eighth of a turn. */
fn angleOf(point: vec2f) -> f32 {
  let size = abs(point);
  let tangent = min(size.x, size.y) / max(max(size.x, size.y), 1e-30);
  let nearDiagonal = tangent > 0.41421356;
  let t = select(tangent, (tangent - 1) / (tangent + 1), nearDiagonal);
  let t2 = t * t;
  let tail = 1.0 / 9 + t2 * (-1.0 / 11 + t2 * (1.0 / 13 + t2 * (-1.0 / 15 + t2 / 17)));
  var angle = t + t * t2 * (-1.0 / 3 + t2 * (0.2 + t2 * (-1.0 / 7 + t2 * tail))) + select(0, PI / 4, nearDiagonal);
  angle = select(angle, PI / 2 - angle, size.y > size.x);
  angle = select(angle, PI - angle, point.x < 0);
  return select(angle, -angle, point.y < 0);
}

/** Four vectors side by side: the columns hold their x, their y and their z. */
alias Vectors = mat3x4f;

fn dots(a: Vectors, b: Vectors) -> vec4f {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

fn scaled(vectors: Vectors, factors: vec4f) -> Vectors {
  return Vectors(vectors[0] * factors, vectors[1] * factors, vectors[2] * factors);
}

fn repeated(vector: vec3f) -> Vectors {
  return Vectors(vector.xxxx, vector.yyyy, vector.zzzz);
}

fn sideBySide(a: vec3f, b: vec3f, c: vec3f, d: vec3f) -> Vectors {
  return transpose(mat4x3f(a, b, c, d));
}
