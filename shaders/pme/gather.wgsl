// The force on each charge from the potential on the mesh. One invocation to an atom.
// #include lib/b-spline.wgsl
// #include lib/cell.wgsl
// #include lib/mesh.wgsl
// #include lib/model.wgsl
// #include lib/sums.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> positions: array<Position, ATOM_COUNT>;
@group(0) @binding(2) var<storage, read> meshPotential: array<f32, NODE_COUNT>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let atom = id.x;
  if (atom >= ATOM_COUNT || model.atoms[atom].charge == 0) {
    return;
  }
  let place = placeOnGrid(positions[atom].fraction, MESH_SIZE);
  var splines = splinesAt(place.rest);
  var gradient = vec3f(0);
  for (var a = 0u; a < ORDER; a++) {
    // The potential of this plane, and its slopes along b and c.
    var plane = vec3f(0);
    for (var b = 0u; b < ORDER; b++) {
      var row = vec2f(0);
      for (var c = 0u; c < ORDER; c++) {
        row += meshPotential[meshIndex(place.node + vec3u(a, b, c))] * vec2f(splines.weights[c].z, splines.slopes[c].z);
      }
      plane += row.xxy * vec3f(splines.weights[b].y, splines.slopes[b].y, splines.weights[b].y);
    }
    gradient += plane * vec3f(splines.slopes[a].x, splines.weights[a].xx);
  }
  addForce(atom, -model.atoms[atom].charge / cell.scale * ((gradient * vec3f(MESH_SIZE)) * cell.inverse));
}
