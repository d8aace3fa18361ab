// Generalised Born (OBC2). The symbols are those of src/forces/generalized-born.ts.

struct BornAtom {
  radius: f32,
  innerRadius: f32,
  screenRadius: f32,
  bornRadius: f32,
  radiusByIntegral: f32,
  energyByIntegral: f32,
}

@group(0) @binding(24) var<storage, read_write> born: array<BornAtom, ATOM_COUNT>;

struct BornQuad {
  innerRadii: vec4f,
  screenRadii: vec4f,
  bornRadii: vec4f,
  energyByIntegral: vec4f,
}

fn loadBornQuad(atoms: vec4u) -> BornQuad {
  var quad: BornQuad;
  for (var k = 0; k < 4; k++) {
    let atom = born[atoms[k]];
    quad.innerRadii[k] = atom.innerRadius;
    quad.screenRadii[k] = atom.screenRadius;
    quad.bornRadii[k] = atom.bornRadius;
    quad.energyByIntegral[k] = atom.energyByIntegral;
  }
  return quad;
}

struct Descreening {
  integral: vec4f,
  /** Its derivative by r. */
  slope: vec4f,
}

/**
 * The integral of 1 / (4 pi s^4) over a sphere of radius `screen` at distance r, outside `radius`. For a distant
 * sphere the closed form cancels to nothing, so it is expanded: (1 / r) sum k / (2k + 1) x^(2k + 1), x = screen / r.
 */
fn descreening(r: vec4f, inverse: vec4f, radius: vec4f, screen: vec4f) -> Descreening {
  let x = screen * inverse;
  let x2 = x * x;
  let leading = x * x2 * inverse;
  let series = 1.0 / 3 + x2 * (0.4 + x2 * (3.0 / 7 + x2 * (4.0 / 9 + x2 * (5.0 / 11 + x2 * (6.0 / 13)))));
  let slopes = 4.0 / 3 + x2 * (2.4 + x2 * (24.0 / 7 + x2 * (40.0 / 9 + x2 * (60.0 / 11 + x2 * (84.0 / 13)))));
  let far = Descreening(leading * series, -leading * inverse * slopes);
  let isFar = (abs(x) < vec4f(0.25)) & (r - screen > radius);
  if (all(isFar)) {
    return far;
  }
  let l = 1 / max(radius, abs(r - screen));
  let u = 1 / (r + screen);
  let logarithm = log(u / l) * inverse;
  let engulfed = select(vec4f(0), 1 / radius - l, radius < screen - r);
  let integral = 0.5 * (l - u + 0.25 * r * (1 - x2) * (u * u - l * l) + 0.5 * logarithm) + engulfed;
  let slope = 0.125 * (1 + x2) * (u * u - l * l) - 0.25 * logarithm * inverse;
  let reaches = radius < r + screen;
  return Descreening(
    select(select(vec4f(0), integral, reaches), far.integral, isFar),
    select(select(vec4f(0), slope, reaches), far.slope, isFar),
  );
}
