// The forces that act through the Born radii. One workgroup to four atoms.
// #include lib/born.wgsl
// #include lib/open-quad.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> positions: array<Position, ATOM_COUNT>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let own = loadOpenQuad(group.x);
  let spheres = loadBornQuad(own.quad.atoms);
  var forces = Vectors();
  for (var partner = lane; partner < ATOM_COUNT; partner += GROUP_SIZE) {
    let separations = separationsFrom(own, partner);
    let r2 = dots(separations, separations);
    let inverse = inverseSqrt(r2);
    let other = born[partner];
    let ofOwn = descreening(r2 * inverse, inverse, spheres.innerRadii, vec4f(other.screenRadius)).slope;
    let ofOther = descreening(r2 * inverse, inverse, vec4f(other.innerRadius), spheres.screenRadii).slope;
    let slope = spheres.energyByIntegral * ofOwn + other.energyByIntegral * ofOther;
    forces -= scaled(separations, select(slope * inverse, vec4f(0), own.quad.atoms == vec4u(partner)));
  }
  addQuadForces(lane, own.quad, forces);
}
