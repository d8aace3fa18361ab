// #include lib/blocks.wgsl
// #include lib/sums.wgsl

/** An atom's velocity after the forces have acted for `duration`. A runaway halts the device. */
fn kicked(atom: u32, before: Motion, duration: f32) -> vec3f {
  if (duration == 0) {
    return before.vector;
  }
  let velocity = before.vector + duration * before.inverseMass * forceOn(atom);
  if (!areSmaller(vec4f(velocity, 0), LARGEST_MOVE * dynamics.inverseTimestep)) {
    haltAt(FAULT_RUNAWAY, atom);
  }
  return velocity;
}

/** Writes the block's kicked velocities to `offset`. */
fn kickBlock(block: Block, lane: u32, duration: f32, offset: u32) {
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let atom = constraints.members[m].atom;
    motion[offset + atom].vector = kicked(atom, motion[VELOCITIES + atom], duration);
  }
}
