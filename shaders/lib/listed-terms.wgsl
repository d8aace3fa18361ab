// The terms that list their atoms. Each is the twin of a file in src/forces, which gives the equations.
// #include lib/cell.wgsl
// #include lib/ewald.wgsl
// #include lib/math.wgsl

struct Term {
  atoms: vec4u,
  /** Parameters, as src/backends/webgpu/listed-terms.ts orders them. */
  values: vec4f,
  moreValues: vec2f,
  /** One of the TERM_ constants. */
  kind: u32,
  atomCount: u32,
  /** The TALLY_ constant of its energy. */
  tallied: u32,
}

struct Outcome {
  /** A column to an atom. */
  forces: mat4x3f,
  energy: f32,
  virial: f32,
}

/** Of two atoms with the given vector between them, from the energy and its derivative over the distance. */
fn centralForce(bond: vec3f, energy: f32, slopeOverDistance: f32) -> Outcome {
  let pull = slopeOverDistance * bond;
  return Outcome(mat4x3f(pull, -pull, vec3f(0), vec3f(0)), energy, -dot(pull, bond));
}

fn harmonicBond(bond: vec3f, restLength: f32, stiffness: f32) -> Outcome {
  let r = length(bond);
  let tension = stiffness * (r - restLength);
  return centralForce(bond, 0.5 * tension * (r - restLength), tension / r);
}

fn scaledPair(bond: vec3f, chargeProduct: f32, c6: f32, c12: f32) -> Outcome {
  let inverse2 = 1 / dot(bond, bond);
  let inverse6 = inverse2 * inverse2 * inverse2;
  let screened = DIELECTRIC_LENGTH > 0;
  let coulomb = chargeProduct * select(sqrt(inverse2), DIELECTRIC_LENGTH * inverse2, screened);
  let dispersion = c6 * inverse6;
  let repulsion = c12 * inverse6 * inverse6;
  let virial = select(1.0, 2.0, screened) * coulomb + 12 * repulsion - 6 * dispersion;
  return centralForce(bond, coulomb + repulsion - dispersion, -virial * inverse2);
}

/** Takes erf(alpha r) / r back out of the mesh's sum. Up close it is a series, since the closed form cancels. */
fn excludedPair(bond: vec3f, chargeProduct: f32) -> Outcome {
  let alpha = f32(EWALD_ALPHA);
  let r2 = dot(bond, bond);
  let x2 = alpha * alpha * r2;
  let gaussian = exp(-x2);
  let density = alpha * TWO_OVER_SQRT_PI * gaussian;
  if (x2 < 1) {
    // erf(x) = 2 / sqrt(pi) exp(-x^2) sum 2^n x^(2n + 1) / (2n + 1)!!, here from n = 1 on and over 2 x^3 / 3.
    var series = 1.0;
    for (var n = 10; n > 1; n--) {
      series = 1 + series * x2 * (2 / f32(2 * n + 1));
    }
    let bend = density * series * alpha * alpha * (2.0 / 3);
    return centralForce(bond, -chargeProduct * (density + bend * r2), chargeProduct * bend);
  }
  let potential = (1 - scaledErfc(vec4f(sqrt(x2))).x * gaussian) * inverseSqrt(r2);
  return centralForce(bond, -chargeProduct * potential, chargeProduct * (potential - density) / r2);
}

/** Angles are points (cos, sin) on a circle. This is how far `angle` lies past `rest`, the short way round. */
fn angleBeyond(rest: vec2f, angle: vec2f) -> f32 {
  return angleOf(complexProduct(angle, vec2f(rest.x, -rest.y)));
}

/** u and v point from the apex to the ends. */
fn harmonicAngle(u: vec3f, v: vec3f, rest: vec2f, stiffness: f32) -> Outcome {
  let normal = cross(u, v);
  let area = length(normal);
  let bend = angleBeyond(rest, vec2f(dot(u, v), area));
  let torque = select(0, stiffness * bend / area, area > 0);
  let onFirst = torque / dot(u, u) * cross(normal, u);
  let onLast = torque / dot(v, v) * cross(v, normal);
  return Outcome(mat4x3f(onFirst, -onFirst - onLast, onLast, vec3f(0)), 0.5 * stiffness * bend * bend, 0);
}

fn cosineAngle(u: vec3f, v: vec3f, restCosine: f32, stiffness: f32) -> Outcome {
  let scale = inverseSqrt(dot(u, u) * dot(v, v));
  let cosine = dot(u, v) * scale;
  let slope = stiffness * (cosine - restCosine);
  let onFirst = slope * (cosine / dot(u, u) * u - scale * v);
  let onLast = slope * (cosine / dot(v, v) * v - scale * u);
  return Outcome(mat4x3f(onFirst, -onFirst - onLast, onLast, vec3f(0)), 0.5 * slope * (cosine - restCosine), 0);
}

/** A torsion's energy and its derivative by the dihedral angle. */
fn torsionPotential(term: Term, angle: vec2f) -> vec2f {
  if (term.kind == TERM_HARMONIC_IMPROPERS) {
    let twist = angleBeyond(term.values.xy, angle);
    return term.values.z * twist * vec2f(0.5 * twist, 1);
  }
  if (term.kind == TERM_PERIODIC_TORSIONS) {
    let periodicity = term.values.w;
    var wave = vec2f(term.values.x, -term.values.y);
    for (var turn = 0.0; turn < periodicity; turn += 1) {
      wave = complexProduct(wave, angle);
    }
    return term.values.z * vec2f(1 + wave.x, -periodicity * wave.y);
  }
  // Ryckaert-Bellemans: a polynomial in cos(phi - pi).
  let x = -angle.x;
  let c = term.values;
  let d = term.moreValues;
  let value = c.x + x * (c.y + x * (c.z + x * (c.w + x * (d.x + x * d.y))));
  let derivative = c.y + x * (2 * c.z + x * (3 * c.w + x * (4 * d.x + x * 5 * d.y)));
  return vec2f(value, derivative * angle.y);
}

/** a, b, c are the three bonds in turn (Blondel and Karplus 1996). */
fn torsion(term: Term, a: vec3f, b: vec3f, c: vec3f) -> Outcome {
  let m = cross(a, b);
  let n = cross(b, c);
  let m2 = dot(m, m);
  let n2 = dot(n, n);
  if (m2 * n2 == 0) {
    // Three atoms in line leave the angle undefined; call it zero and exert no force.
    return Outcome(mat4x3f(), torsionPotential(term, vec2f(1, 0)).x, 0);
  }
  let axis = length(b);
  let potential = torsionPotential(term, vec2f(dot(m, n), axis * dot(a, n)) * inverseSqrt(m2 * n2));
  let onFirst = potential.y * axis / m2 * m;
  let onLast = -potential.y * axis / n2 * n;
  let balance = (dot(a, b) * onFirst - dot(c, b) * onLast) / dot(b, b);
  return Outcome(mat4x3f(onFirst, -onFirst - balance, balance - onLast, onLast), potential.x, 0);
}

/** The anchor is in units of the cell's first vector, so that it follows a barostat. */
fn positionRestraint(place: vec3f, anchor: vec3f, stiffness: f32) -> Outcome {
  let offset = place - anchor * (cell.scale * cell.vectors[0].x);
  let energy = 0.5 * stiffness * dot(offset, offset);
  return Outcome(mat4x3f(-stiffness * offset, vec3f(0), vec3f(0), vec3f(0)), energy, -2 * energy);
}

fn wall(height: f32, c6: f32, c12: f32) -> Outcome {
  let inverse3 = 1 / (height * height * height);
  let inverse6 = inverse3 * inverse3;
  let virial = (12 * c12 * inverse6 - 6 * c6) * inverse6;
  let force = vec3f(0, 0, virial / height);
  return Outcome(mat4x3f(force, vec3f(0), vec3f(0), vec3f(0)), (c12 * inverse6 - c6) * inverse6, virial);
}
