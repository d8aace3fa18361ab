// The closing half kick of the last step and the opening one of this, then the sums that act on the whole system.
// If the thermostat acts between the two, the opening kick is left to the drift. One workgroup to a block.
// #include lib/constrain.wgsl
// #include lib/group-sum.wgsl
// #include lib/impulses.wgsl
// #include lib/kick.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<storage, read> positions: array<Position, ATOM_COUNT>;

/** Of this lane's atoms. */
fn momentumAndEnergy(block: Block, lane: u32) -> vec4f {
  var totals = vec4f(0);
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let atom = constraints.members[m].atom;
    let velocity = motion[VELOCITIES + atom].vector;
    totals += massOf(atom) * vec4f(velocity, 0.5 * dot(velocity, velocity));
  }
  return totals;
}

/** Every lane must call it. */
fn addToSums(lane: u32, terms: vec4f, firstOfVector: u32, scalar: u32) {
  let totals = groupSum(lane, terms);
  if (lane == 0) {
    for (var k = 0u; k < 4; k++) {
      addToSum(select(firstOfVector + k, scalar, k == 3), totals[k]);
    }
  }
}

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  if (isGroupHalted(lane)) {
    return;
  }
  let block = constraints.blocks[group.x];
  kickBlock(block, lane, clock.owedKick + select(0.5 * dynamics.timestep, 0, actsBetweenSteps()), VELOCITIES);
  // With no thermostat to look at the velocities, constraining the drift projects them too.
  let owesImpulses = hasImpulses() && clock.owedKick > 0;
  let projections = select(u32(dynamics.thermostat != THERMOSTAT_NONE), 3, owesImpulses);
  var energyBefore = 0.0;
  // A loop, so that the solvers are compiled once.
  for (var n = 0u; n < projections; n++) {
    if (n == 1) {
      energyBefore = momentumAndEnergy(block, lane).w;
      drawLift(block, lane);
    } else if (n == 2) {
      applyImpulses(block, lane);
    }
    constrainVelocities(group.x, lane, select(u32(VELOCITIES), SCRATCH, n == 1));
  }
  let totals = momentumAndEnergy(block, lane);
  addToSums(lane, totals, MOMENTUM_SUM, KINETIC_ENERGY_SUM);
  if (hasImpulses()) {
    let heat = select(0, totals.w - energyBefore, owesImpulses);
    addToSums(lane, vec4f(comingLiftMomentum(block, lane), heat), LIFT_MOMENTUM_SUM, HEAT_SUM);
  }
}
