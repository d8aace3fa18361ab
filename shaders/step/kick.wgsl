// The closing half kick of the last step and the opening one of this, then the sums that act on the whole system.
// One workgroup to a block.
// #include lib/constrain.wgsl
// #include lib/group-sum.wgsl
// #include lib/kick.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<storage, read> positions: array<Position, ATOM_COUNT>;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  if (isGroupHalted(lane)) {
    return;
  }
  let block = constraints.blocks[group.x];
  kickBlock(block, lane, clock.owedKick + 0.5 * dynamics.timestep, VELOCITIES);
  // With no thermostat to look at the velocities, constraining the drift does this too.
  if (dynamics.thermostat != THERMOSTAT_NONE) {
    constrainVelocities(group.x, lane, VELOCITIES);
  }
  var totals = vec4f(0);
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let atom = constraints.members[m].atom;
    let velocity = motion[VELOCITIES + atom].vector;
    totals += massOf(atom) * vec4f(velocity, 0.5 * dot(velocity, velocity));
  }
  totals = groupSum(lane, totals);
  if (lane == 0) {
    for (var k = 0u; k < 4; k++) {
      addToSum(select(MOMENTUM_SUM + k, KINETIC_ENERGY_SUM, k == 3), totals[k]);
    }
  }
}
