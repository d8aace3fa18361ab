// The velocities at the whole step, for the host to look at. They go to SCRATCH, so the run does not notice.
// One workgroup to a block.
// #include lib/constrain.wgsl
// #include lib/kick.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<storage, read> positions: array<Position, ATOM_COUNT>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  if (isGroupHalted(lane)) {
    return;
  }
  kickBlock(constraints.blocks[group.x], lane, clock.owedKick, SCRATCH);
  if (clock.owedKick > 0) {
    constrainVelocities(group.x, lane, SCRATCH);
  }
}
