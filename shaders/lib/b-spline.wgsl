/** For the three axes at once: how a point spreads onto its node and the next ORDER - 1. */
struct Splines {
  weights: array<vec3f, ORDER>,
  slopes: array<vec3f, ORDER>,
}

/** Cardinal B-splines of a point at `rest` past its node (Essmann et al. 1995, section 4). */
fn splinesAt(rest: vec3f) -> Splines {
  var splines = Splines();
  splines.weights[0] = vec3f(1);
  for (var degree = 1; degree < ORDER; degree++) {
    var lower = vec3f(0);
    for (var k = 0; k < ORDER; k++) {
      let upper = splines.weights[k];
      splines.slopes[k] = lower - upper;
      splines.weights[k] = ((rest + f32(degree - k)) * lower + (f32(k + 1) - rest) * upper) / f32(degree);
      lower = upper;
    }
  }
  return splines;
}
