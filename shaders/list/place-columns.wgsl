// The second half of the sort: gives each column a run of whole clusters. One invocation to a column.
// Columns take their runs in whatever order they come, which no result depends on.
// #include lib/grid.wgsl
// #include lib/list-state.wgsl
// #include lib/model.wgsl
// #include lib/slots.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<storage, read_write> grid: Grid;
@group(0) @binding(2) var<storage, read_write> clusters: Clusters;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= COLUMNS_A * COLUMNS_B || !takesSort()) {
    return;
  }
  let firstBin = firstBinOf(id.x);
  var atomCount = 0u;
  for (var bin = firstBin; bin < firstBin + BINS; bin++) {
    atomCount += atomicLoad(&grid.counts[bin]);
  }
  var slot = atomicAdd(&listState.slotCount, (atomCount + 3) / 4 * 4);
  for (var bin = firstBin; bin <= firstBin + BINS; bin++) {
    grid.starts[bin] = slot;
    slot += atomicExchange(&grid.counts[bin], 0);
  }
  for (; slot % 4 != 0; slot++) {
    clusters.slots[slot].atom = NONE;
  }
}
