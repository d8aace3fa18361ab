// Starts an evaluation that needs no neighbour lists. One invocation to an atom.
// #include lib/begin-evaluation.wgsl
// #include lib/status.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read_write> positions: array<Position, ATOM_COUNT>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x < ATOM_COUNT && !isHalted()) {
    beginEvaluation(id.x);
  }
}
