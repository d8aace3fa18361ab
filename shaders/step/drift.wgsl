// Half a drift, the thermostat, half a drift, and the constraints (Zhang et al. 2019). One workgroup to a block.
// A thermostat that acts between steps comes first instead, and then the opening half kick.
// #include lib/constrain.wgsl
// #include lib/group-sum.wgsl
// #include lib/kick.wgsl
// #include lib/random.wgsl

@group(0) @binding(0) var<uniform> cell: Cell;
@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<storage, read_write> positions: array<Position, ATOM_COUNT>;

/** One atom's velocity after the thermostat has acted for a whole step. */
fn thermalized(atom: u32, velocity: vec3f, inverseMass: f32) -> vec3f {
  if (dynamics.thermostat == THERMOSTAT_LANGEVIN) {
    let variance = dynamics.damping * (2 - dynamics.damping) * dynamics.thermalEnergy * inverseMass;
    let noise = gaussian3At(dynamics.seed, STREAM_THERMOSTAT, clock.steps - 1, atom);
    return velocity - dynamics.damping * velocity + sqrt(variance) * noise;
  }
  return velocity + clock.velocityGain * velocity;
}

fn thermostatBreaksConstraints() -> bool {
  return dynamics.thermostat == THERMOSTAT_LANGEVIN;
}

/** Leaves the velocities of the drift's first half in SCRATCH, and those of the second in VELOCITIES. */
fn applyThermostat(block: Block, lane: u32) {
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let atom = constraints.members[m].atom;
    let own = motion[VELOCITIES + atom];
    var first = select(vec3f(0), own.vector - clock.centreVelocity, own.inverseMass > 0);
    var second = thermalized(atom, first, own.inverseMass);
    if (actsBetweenSteps()) {
      second = kicked(atom, Motion(second, own.inverseMass), 0.5 * dynamics.timestep);
      first = second;
    }
    motion[SCRATCH + atom].vector = first;
    motion[VELOCITIES + atom].vector = second;
  }
}

/**
 * Leaves the displacements in SCRATCH, and takes their part out of the velocities so that `moveAtoms` can put it
 * back with the constraints' impulse. Returns the heat that this lane's atoms have gained.
 */
fn planDisplacements(block: Block, lane: u32) -> f32 {
  var heat = 0.0;
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let atom = constraints.members[m].atom;
    let before = motion[SCRATCH + atom].vector;
    let after = motion[VELOCITIES + atom].vector;
    let mean = 0.5 * (before + after);
    let displacement = dynamics.timestep * mean;
    heat += massOf(atom) * dot(after - before, mean);
    motion[SCRATCH + atom].vector = displacement;
    motion[VELOCITIES + atom].vector = after - dynamics.inverseTimestep * displacement;
  }
  return heat;
}

fn moveAtoms(block: Block, lane: u32) {
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let atom = constraints.members[m].atom;
    let displacement = motion[SCRATCH + atom].vector;
    motion[VELOCITIES + atom].vector += dynamics.inverseTimestep * displacement;
    positions[atom] = shifted(positions[atom], toFractions(displacement));
  }
}

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  if (isGroupHalted(lane)) {
    return;
  }
  let block = constraints.blocks[group.x];
  applyThermostat(block, lane);
  var heat = 0.0;
  // A loop, so that the solvers are compiled once.
  for (var stage = u32(!thermostatBreaksConstraints()); stage < 2; stage++) {
    let displacing = stage == 1;
    if (displacing) {
      heat = planDisplacements(block, lane);
    }
    constrain(group.x, lane, select(u32(VELOCITIES), SCRATCH, displacing), displacing);
  }
  moveAtoms(block, lane);
  if (dynamics.thermostat != THERMOSTAT_NONE && !actsBetweenSteps()) {
    let total = groupSum(lane, vec4f(heat)).x;
    if (lane == 0) {
      addToSum(HEAT_SUM, total);
    }
  }
}
