// Lennard-Jones and the short-range part of the electrostatics, for a quad and one partner.
// #include lib/ewald.wgsl
// #include lib/quad.wgsl

/** As in `Atom`. */
struct Partner {
  charge: f32,
  lennardJonesType: u32,
  mixing: vec2f,
}

struct Pairs {
  energy: vec4f,
  /** -r dE/dr */
  virial: vec4f,
  /** 1 / r */
  inverse: vec4f,
}

/** Between unit charges. */
fn electrostatics(r2: vec4f, inverse: vec4f) -> Pairs {
  if (EWALD_ALPHA > 0) {
    let gaussian = exp(-EWALD_ALPHA * EWALD_ALPHA * r2);
    let energy = scaledErfc(EWALD_ALPHA * r2 * inverse) * gaussian * inverse;
    return Pairs(energy, energy + EWALD_ALPHA * TWO_OVER_SQRT_PI * gaussian, inverse);
  }
  if (DIELECTRIC_LENGTH > 0) {
    let energy = DIELECTRIC_LENGTH * inverse * inverse;
    return Pairs(energy, 2 * energy, inverse);
  }
  return Pairs(inverse + REACTION_FIELD_K * r2 - REACTION_FIELD_C, inverse - 2 * REACTION_FIELD_K * r2, inverse);
}

/** The attraction and the repulsion. A mixing rule spares four scattered reads, more than the partner itself costs. */
fn lennardJonesTerms(quad: Quad, partner: Partner, inverse: vec4f) -> mat2x4f {
  if (FOLLOWS_MIXING_RULE) {
    let ratio = (quad.mixing[0] + partner.mixing.x) * inverse;
    let ratio3 = ratio * ratio * ratio;
    let ratio6 = ratio3 * ratio3;
    let dispersion = (quad.mixing[1] * partner.mixing.y) * ratio6;
    return mat2x4f(dispersion, dispersion * ratio6);
  }
  let at = quad.rows + partner.lennardJonesType;
  let table = &model.lennardJones;
  let coefficients = transpose(mat4x2f((*table)[at.x], (*table)[at.y], (*table)[at.z], (*table)[at.w]));
  let inverse2 = inverse * inverse;
  let inverse6 = inverse2 * inverse2 * inverse2;
  return mat2x4f(coefficients[0] * inverse6, coefficients[1] * inverse6 * inverse6);
}

/** Zero for the pairs that are not `counted`. */
fn pairPotential(quad: Quad, partner: Partner, r2: vec4f, counted: vec4<bool>) -> Pairs {
  let inverse = select(vec4f(0), inverseSqrt(r2), counted);
  let unit = electrostatics(r2, inverse);
  let chargeProduct = select(vec4f(0), quad.charges * partner.charge, counted);
  var pairs = Pairs(chargeProduct * unit.energy, chargeProduct * unit.virial, inverse);
  if (FOLLOWS_MIXING_RULE || partner.lennardJonesType != 0) {
    let terms = lennardJonesTerms(quad, partner, inverse);
    pairs.energy += terms[1] - terms[0];
    pairs.virial += 12 * terms[1] - 6 * terms[0];
  }
  return pairs;
}
