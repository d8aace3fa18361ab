// Without a box, a workgroup takes four consecutive atoms, and its lanes share out all atoms as partners.
// #include lib/cell.wgsl
// #include lib/group-sum.wgsl
// #include lib/quad.wgsl
// #include lib/sums.wgsl

struct OpenQuad {
  quad: Quad,
  origin: Position,
  /** Of the four atoms from the origin, which is the first of them. */
  offsets: Vectors,
}

fn loadOpenQuad(group: u32) -> OpenQuad {
  let places = 4 * group + vec4u(0, 1, 2, 3);
  let quad = loadQuad(select(vec4u(NONE), places, places < vec4u(ATOM_COUNT)));
  let origin = positions[quad.atoms.x];
  let offsets = sideBySide(
    vec3f(0),
    separation(origin, positions[quad.atoms.y]),
    separation(origin, positions[quad.atoms.z]),
    separation(origin, positions[quad.atoms.w]),
  );
  return OpenQuad(quad, origin, offsets);
}

/** From `partner` to each of the four. */
fn separationsFrom(own: OpenQuad, partner: u32) -> Vectors {
  return own.offsets - repeated(separation(own.origin, positions[partner]));
}

/** Adds up what the lanes have found. Every lane must call it. */
fn addQuadForces(lane: u32, quad: Quad, forces: Vectors) {
  let totals = transpose(Vectors(groupSum(lane, forces[0]), groupSum(lane, forces[1]), groupSum(lane, forces[2])));
  for (var k = 0; k < 4; k++) {
    if (lane == 0 && quad.present[k]) {
      addForce(quad.atoms[k], totals[k]);
    }
  }
}
