// The Andersen and impulsive Langevin thermostats, corrected for constraints, as in
// src/dynamics/cartesian/thermostats/impulsive.ts. They close the step before the one that is about to begin.
// #include lib/blocks.wgsl
// #include lib/random.wgsl

fn hasImpulses() -> bool {
  return dynamics.thermostat == THERMOSTAT_ANDERSEN || dynamics.thermostat == THERMOSTAT_IMPULSIVE_LANGEVIN;
}

fn maxwellDraw(stream: u32, step: u32, atom: u32) -> vec3f {
  let variance = dynamics.thermalEnergy * motion[VELOCITIES + atom].inverseMass;
  return sqrt(variance) * gaussian3At(dynamics.seed, stream, step, atom);
}

/** Adds thermal motion to the velocities, and leaves it in SCRATCH too, to be projected. */
fn drawLift(block: Block, lane: u32) {
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let atom = constraints.members[m].atom;
    let thermal = maxwellDraw(STREAM_LIFT, clock.steps - 1, atom);
    motion[VELOCITIES + atom].vector += thermal;
    motion[SCRATCH + atom].vector = thermal;
  }
}

/** Takes the projected part off again, so that only the forbidden part is left, and applies the impulses. */
fn applyImpulses(block: Block, lane: u32) {
  let step = clock.steps - 1;
  let strength = dynamics.impulseStrength;
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let atom = constraints.members[m].atom;
    var velocity = motion[VELOCITIES + atom].vector - motion[SCRATCH + atom].vector + clock.liftOfCentre;
    if (hashCounter(dynamics.seed, STREAM_COLLISIONS, step, atom).x <= dynamics.lastCollidingWord && strength > 0) {
      velocity += sqrt(strength * (2 - strength)) * maxwellDraw(STREAM_THERMOSTAT, step, atom) - strength * velocity;
    }
    motion[VELOCITIES + atom].vector = velocity;
  }
}

/**
 * This lane's share of the momentum of the lift that will close the coming step. A held centre of mass forbids that
 * motion too, and summing it a step ahead saves a dispatch.
 */
fn comingLiftMomentum(block: Block, lane: u32) -> vec3f {
  var momentum = vec3f(0);
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let atom = constraints.members[m].atom;
    momentum += massOf(atom) * maxwellDraw(STREAM_LIFT, clock.steps, atom);
  }
  return momentum;
}
