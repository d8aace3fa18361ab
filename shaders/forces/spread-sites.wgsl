// Passes the force on each virtual site to its parents. One invocation to a site.
// #include lib/cell.wgsl
// #include lib/model.wgsl
// #include lib/request.wgsl
// #include lib/sums.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> positions: array<Position, ATOM_COUNT>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= SITE_COUNT) {
    return;
  }
  let site = model.sites[id.x];
  let ab = separation(positions[site.parents.x], positions[site.parents.y]);
  let ac = separation(positions[site.parents.x], positions[site.parents.z]);
  let force = forceOn(site.atom);
  let onB = site.weights.x * force + site.weights.z * cross(ac, force);
  let onC = site.weights.y * force - site.weights.z * cross(ab, force);
  addForce(site.parents.x, force - onB - onC);
  addForce(site.parents.y, onB);
  addForce(site.parents.z, onC);
  for (var axis = 0u; axis < 3; axis++) {
    clearSum(forceSum(site.atom, axis));
  }
  if (request.tally != 0) {
    // A site's height above the plane grows with the square of a scaling.
    addToSum(tallySum(TALLY_VIRIAL, id.x), site.weights.z * dot(cross(ab, ac), force));
  }
}
