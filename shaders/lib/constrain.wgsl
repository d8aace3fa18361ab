// The constraints of a block, whatever its kind. A new kind of block needs a branch in `constrain`.
// #include lib/body-sweeps.wgsl
// #include lib/constraint-force.wgsl
// #include lib/settle.wgsl

/** Kinds that the system lacks are left out of the compiled kernel. */
fn isKind(block: Block, kind: u32) -> bool {
  return (BLOCK_KINDS_PRESENT & (1u << kind)) != 0 && block.kind == kind;
}

/**
 * Corrects the displacements at `offset` so that they end on the constraints, or projects the velocities there.
 * Every lane must call it.
 */
fn constrain(index: u32, lane: u32, offset: u32, displacing: bool) {
  let block = constraints.blocks[index];
  let unit = block.firstUnit + lane;
  storageBarrier();
  if (isKind(block, BLOCK_LINKED) || isKind(block, BLOCK_BODIES)) {
    sweepBodies(index, lane, offset, displacing);
  } else if (isKind(block, BLOCK_SWEPT)) {
    sweepBlock(index, lane, offset, displacing);
  } else if (isKind(block, BLOCK_STARS) && unit < block.endUnit) {
    sweepStar(constraints.stars[unit], offset, displacing);
  } else if (isKind(block, BLOCK_TRIANGLES) && unit < block.endUnit) {
    if (displacing) {
      settleDisplacements(constraints.triangles[unit], offset);
    } else {
      settleVelocities(constraints.triangles[unit], offset);
    }
  }
  storageBarrier();
}

/** Removes from the vectors at `offset` whatever would change a constrained length. Every lane must call it. */
fn constrainVelocities(block: u32, lane: u32, offset: u32) {
  constrain(block, lane, offset, false);
}
