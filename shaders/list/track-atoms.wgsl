// Starts an evaluation in a box: copies atoms to their slots and finds how far they have moved.
// One invocation to an atom.
// #include lib/begin-evaluation.wgsl
// #include lib/grid.wgsl
// #include lib/list-state.wgsl
// #include lib/slots.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read_write> positions: array<Position, ATOM_COUNT>;
@group(0) @binding(2) var<storage, read_write> grid: Grid;
@group(0) @binding(3) var<storage, read_write> clusters: Clusters;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let atom = id.x;
  if (atom >= ATOM_COUNT || isHalted()) {
    return;
  }
  let fraction = beginEvaluation(atom).fraction;
  let slot = grid.starts[grid.places[atom].x] + grid.places[atom].y;
  if (listState.justSorted != 0) {
    let own = model.atoms[atom];
    clusters.slots[slot] = Slot(fraction, own.charge, atom, own.lennardJonesType, own.mixing);
    return;
  }
  clusters.slots[slot].fraction = fraction;
  let moved = length(toCartesian(wrappedFractions(clusters.searchedAt[slot], fraction)));
  // Positive floats are ordered as their bits are. Few atoms get as far as the atomic.
  if (moved > largestMove()) {
    atomicMax(&listState.largestMove, bitcast<u32>(moved));
  }
}
