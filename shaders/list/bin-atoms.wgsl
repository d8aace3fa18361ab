// The first half of a counting sort. One invocation to an atom.
// #include lib/grid.wgsl
// #include lib/list-state.wgsl
// #include lib/sites.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read> positions: array<Position, ATOM_COUNT>;
@group(0) @binding(2) var<storage, read_write> grid: Grid;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= ATOM_COUNT || !takesSort()) {
    return;
  }
  let node = placeOnGrid(currentPosition(id.x).fraction, GRID_SIZE).node;
  let bin = firstBinOf(node.x * COLUMNS_B + node.y) + node.z;
  grid.places[id.x] = vec2u(bin, atomicAdd(&grid.counts[bin], 1));
  if (id.x == 0) {
    listState.justSorted = 1;
    atomicStore(&listState.slotCount, 0);
  }
}
