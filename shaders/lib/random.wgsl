// The counter-based random numbers of src/math/random.ts.
// #include lib/math.wgsl

/** pcg4d (Jarzynski and Olano 2020). */
fn hashCounter(seed: u32, stream: u32, step: u32, index: u32) -> vec4u {
  var v = vec4u(index, step, seed, stream) * 1664525u + 1013904223u;
  for (var n = 0; n < 3; n++) {
    v.x += v.y * v.w;
    v.y += v.z * v.x;
    v.z += v.x * v.y;
    v.w += v.y * v.z;
    v ^= v >> vec4u(16);
  }
  return v;
}

fn toUniform(words: vec4u) -> vec4f {
  return (vec4f(words) + 0.5) / 4294967296.0;
}

/** Two standard normal numbers from two uniform ones (Box-Muller). */
fn toGaussian(uniforms: vec2f) -> vec2f {
  return sqrt(max(0, -2 * log(uniforms.x))) * unitCircle(uniforms.y);
}

fn gaussian3At(seed: u32, stream: u32, step: u32, index: u32) -> vec3f {
  let uniforms = toUniform(hashCounter(seed, stream, step, index));
  return vec3f(toGaussian(uniforms.xy), toGaussian(uniforms.zw).x);
}

struct RandomSequence {
  seed: u32,
  stream: u32,
  step: u32,
  index: u32,
}

fn nextUniform(sequence: ptr<function, RandomSequence>) -> f32 {
  let counter = *sequence;
  (*sequence).index++;
  return toUniform(hashCounter(counter.seed, counter.stream, counter.step, counter.index)).x;
}

fn nextGaussian(sequence: ptr<function, RandomSequence>) -> f32 {
  return toGaussian(vec2f(nextUniform(sequence), nextUniform(sequence))).x;
}

/** The sum of `count` squared standard normals (Marsaglia and Tsang 2000). */
fn nextChiSquared(sequence: ptr<function, RandomSequence>, count: f32) -> f32 {
  if (count < 2) {
    let x = nextGaussian(sequence);
    return count * x * x;
  }
  let d = count / 2 - 1.0 / 3;
  loop {
    let x = nextGaussian(sequence);
    let e = x * inverseSqrt(9 * d);
    let v = (1 + e) * (1 + e) * (1 + e);
    // The logarithm of the chance to accept. For a large count its terms cancel, and its series is used.
    let series = d * e * e * e * e * (-0.75 + e * (0.6 + e * (-0.5 + e * (3.0 / 7))));
    if (v > 0 && log(nextUniform(sequence)) < select(0.5 * x * x + d * (1 - v + log(v)), series, abs(e) < 0.1)) {
      return 2 * d * v;
    }
  }
}
