// The solvation energy (Still et al. 1990), and its forces at fixed Born radii. One workgroup to four atoms.
// #include lib/born.wgsl
// #include lib/open-quad.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> positions: array<Position, ATOM_COUNT>;

/** Adds the surface term, and leaves what the forces through the Born radii need. */
fn finishAtom(atom: u32, polarization: f32, polarizationByRadius: f32) {
  let radius = born[atom].radius;
  let bornRadius = born[atom].bornRadius;
  let ratio = radius / bornRadius;
  let root = (radius + OBC_PROBE_RADIUS) * ratio * ratio * ratio;
  let surface = OBC_SURFACE * root * root;
  born[atom].energyByIntegral = (polarizationByRadius - 6 * surface / bornRadius) * born[atom].radiusByIntegral;
  addToSum(tallySum(TALLY_SOLVATION, atom), polarization + surface);
}

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let own = loadOpenQuad(group.x);
  let bornRadii = loadBornQuad(own.quad.atoms).bornRadii;
  var forces = Vectors();
  var energy = vec4f(0);
  var energyByRadius = vec4f(0);
  // An atom paired with itself gives its self energy.
  for (var partner = lane; partner < ATOM_COUNT; partner += GROUP_SIZE) {
    let separations = separationsFrom(own, partner);
    let r2 = dots(separations, separations);
    let partnerRadius = born[partner].bornRadius;
    let product = bornRadii * partnerRadius;
    let exponent = r2 / (4 * product);
    let decay = exp(-exponent);
    let inverse = inverseSqrt(r2 + product * decay);
    let pairEnergy = -OBC_SCREENING * model.atoms[partner].charge * own.quad.charges * inverse;
    let strength = pairEnergy * inverse * inverse;
    energy += 0.5 * pairEnergy;
    energyByRadius -= 0.5 * strength * decay * (1 + exponent) * partnerRadius;
    forces += scaled(separations, strength * (1 - 0.25 * decay));
  }
  addQuadForces(lane, own.quad, forces);
  energy = groupSum(lane, energy);
  energyByRadius = groupSum(lane, energyByRadius);
  for (var k = 0; k < 4; k++) {
    if (lane == 0 && own.quad.present[k]) {
      finishAtom(own.quad.atoms[k], energy[k], energyByRadius[k]);
    }
  }
}
