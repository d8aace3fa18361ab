// Nonbonded forces without a box. One workgroup to four atoms.
// #include lib/open-quad.wgsl
// #include lib/pair-potential.wgsl
// #include lib/request.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> positions: array<Position, ATOM_COUNT>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let own = loadOpenQuad(group.x);
  var forces = Vectors();
  var energy = vec4f(0);
  var virial = vec4f(0);
  for (var partner = lane; partner < ATOM_COUNT; partner += GROUP_SIZE) {
    let separations = separationsFrom(own, partner);
    let r2 = dots(separations, separations);
    let counted = interactsWith(own.quad, partner) & (r2 < vec4f(CUTOFF * CUTOFF));
    let other = model.atoms[partner];
    let pairs = pairPotential(own.quad, Partner(other.charge, other.lennardJonesType, other.mixing), r2, counted);
    forces += scaled(separations, pairs.virial * pairs.inverse * pairs.inverse);
    energy += pairs.energy;
    virial += pairs.virial;
  }
  addQuadForces(lane, own.quad, forces);
  if (request.tally != 0) {
    // Each pair is met from both ends.
    let totals = 0.5 * groupSum(lane, vec4f(sumOf(energy), sumOf(virial), 0, 0));
    if (lane == 0) {
      addToSum(tallySum(TALLY_NONBONDED, group.x), totals.x);
      addToSum(tallySum(TALLY_VIRIAL, group.x), totals.y);
    }
  }
}
