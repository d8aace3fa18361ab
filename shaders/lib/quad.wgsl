// Pair kernels take four atoms at a time, so that each partner fetched from memory serves four pairs.
// #include lib/math.wgsl
// #include lib/model.wgsl

struct Quad {
  /** A place that is not `present` repeats the first atom. */
  atoms: vec4u,
  present: vec4<bool>,
  charges: vec4f,
  /** Where each atom's row of the Lennard-Jones table starts. */
  rows: vec4u,
  mixing: mat2x4f,
  lowestExcluded: vec4u,
  highestExcluded: vec4u,
}

/** Any but the first of `places` may be NONE. */
fn loadQuad(places: vec4u) -> Quad {
  let present = places != vec4u(NONE);
  let atoms = select(places.xxxx, places, present);
  let a = model.atoms[atoms.x];
  let b = model.atoms[atoms.y];
  let c = model.atoms[atoms.z];
  let d = model.atoms[atoms.w];
  return Quad(
    atoms,
    present,
    vec4f(a.charge, b.charge, c.charge, d.charge),
    vec4u(a.lennardJonesType, b.lennardJonesType, c.lennardJonesType, d.lennardJonesType) * TYPE_COUNT,
    transpose(mat4x2f(a.mixing, b.mixing, c.mixing, d.mixing)),
    vec4u(a.lowestExcluded, b.lowestExcluded, c.lowestExcluded, d.lowestExcluded),
    vec4u(a.highestExcluded, b.highestExcluded, c.highestExcluded, d.highestExcluded),
  );
}

/** Which of the four have a nonbonded interaction with `partner`. */
fn interactsWith(quad: Quad, partner: u32) -> vec4<bool> {
  var interacts = quad.present;
  let doubtful = (vec4u(partner) >= quad.lowestExcluded) & (vec4u(partner) <= quad.highestExcluded);
  if (any(doubtful)) {
    for (var k = 0; k < 4; k++) {
      if (doubtful[k] && isExcluded(quad.atoms[k], partner)) {
        interacts[k] = false;
      }
    }
  }
  return interacts;
}
