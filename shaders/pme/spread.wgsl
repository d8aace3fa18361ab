// Spreads the charges onto the mesh. ORDER invocations to an atom, which write to neighbouring nodes along c.
// #include lib/b-spline.wgsl
// #include lib/cell.wgsl
// #include lib/mesh.wgsl
// #include lib/model.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> positions: array<Position, ATOM_COUNT>;
@group(0) @binding(2) var<storage, read_write> meshCharges: array<atomic<i32>, NODE_COUNT>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let atom = id.x / ORDER;
  let c = id.x % ORDER;
  if (atom >= ATOM_COUNT || model.atoms[atom].charge == 0) {
    return;
  }
  let place = placeOnGrid(positions[atom].fraction, MESH_SIZE);
  var weights = splinesAt(place.rest).weights;
  let share = CHARGE_UNITS * model.atoms[atom].charge * weights[c].z;
  for (var a = 0u; a < ORDER; a++) {
    for (var b = 0u; b < ORDER; b++) {
      atomicAdd(&meshCharges[meshIndex(place.node + vec3u(a, b, c))], i32(round(share * weights[a].x * weights[b].y)));
    }
  }
}
