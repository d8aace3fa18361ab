// Lennard-Jones and the short-range part of the electrostatics, for a quad and one partner.
// #include lib/ewald.wgsl
// #include lib/quad.wgsl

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

/** Zero for the pairs that are not `counted`. */
fn pairPotential(quad: Quad, charge: f32, lennardJonesType: u32, r2: vec4f, counted: vec4<bool>) -> Pairs {
  let inverse = select(vec4f(0), inverseSqrt(r2), counted);
  let unit = electrostatics(r2, inverse);
  let chargeProduct = select(vec4f(0), quad.charges * charge, counted);
  var pairs = Pairs(chargeProduct * unit.energy, chargeProduct * unit.virial, inverse);
  if (lennardJonesType != 0) {
    let at = quad.rows + lennardJonesType;
    let table = &model.lennardJones;
    let coefficients = transpose(mat4x2f((*table)[at.x], (*table)[at.y], (*table)[at.z], (*table)[at.w]));
    let inverse2 = inverse * inverse;
    let inverse6 = inverse2 * inverse2 * inverse2;
    let dispersion = coefficients[0] * inverse6;
    let repulsion = coefficients[1] * inverse6 * inverse6;
    pairs.energy += repulsion - dispersion;
    pairs.virial += 12 * repulsion - 6 * dispersion;
  }
  return pairs;
}
