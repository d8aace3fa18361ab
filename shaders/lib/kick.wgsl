// #include lib/blocks.wgsl
// #include lib/sums.wgsl

/** Writes to `offset` the block's velocities after the forces have acted for `duration`. A runaway halts the device. */
fn kickBlock(block: Block, lane: u32, duration: f32, offset: u32) {
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let atom = constraints.members[m].atom;
    let before = motion[VELOCITIES + atom];
    var velocity = before.vector;
    if (duration > 0) {
      velocity += duration * before.inverseMass * forceOn(atom);
      if (!areSmaller(vec4f(velocity, 0), LARGEST_MOVE * dynamics.inverseTimestep)) {
        haltAt(FAULT_RUNAWAY, atom);
      }
    }
    motion[offset + atom].vector = velocity;
  }
}
