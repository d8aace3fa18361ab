// The Born radii (Onufriev, Bashford and Case 2004). One workgroup to four atoms.
// #include lib/born.wgsl
// #include lib/open-quad.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> positions: array<Position, ATOM_COUNT>;

fn storeBornRadius(atom: u32, integral: f32) {
  let radius = born[atom].radius;
  let inner = born[atom].innerRadius;
  let psi = integral * inner;
  let argument = psi * (OBC_ALPHA - psi * (OBC_BETA - psi * OBC_GAMMA));
  let slope = OBC_ALPHA - psi * (2 * OBC_BETA - 3 * psi * OBC_GAMMA);
  // 1 - tanh, which keeps its digits for buried atoms.
  let exposure = 2 / (exp(min(2 * argument, 40)) + 1);
  let bornRadius = radius / (OBC_RADIUS_OFFSET / inner + exposure);
  born[atom].bornRadius = bornRadius;
  born[atom].radiusByIntegral = bornRadius * bornRadius * exposure * (2 - exposure) * slope * inner / radius;
}

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let own = loadOpenQuad(group.x);
  let innerRadii = loadBornQuad(own.quad.atoms).innerRadii;
  var integrals = vec4f(0);
  for (var partner = lane; partner < ATOM_COUNT; partner += GROUP_SIZE) {
    let separations = separationsFrom(own, partner);
    let r2 = dots(separations, separations);
    let inverse = inverseSqrt(r2);
    let share = descreening(r2 * inverse, inverse, innerRadii, vec4f(born[partner].screenRadius)).integral;
    integrals += select(share, vec4f(0), own.quad.atoms == vec4u(partner));
  }
  integrals = groupSum(lane, integrals);
  for (var k = 0; k < 4; k++) {
    if (lane == 0 && own.quad.present[k]) {
      storeBornRadius(own.quad.atoms[k], integrals[k]);
    }
  }
}
