// Bodies that share atoms with each other or with distances join the Jacobi sweeps of the distances: in each sweep
// every body and every distance works out the move that it alone would make, and the atoms add these up.
// #include lib/bodies.wgsl
// #include lib/constraint-force.wgsl

struct LargestMove {
  /** Of its size, so that NaN counts as largest. */
  bits: u32,
  atom: u32,
}

fn planBodyMoves(block: Block, lane: u32, offset: u32, relaxation: f32, momentum: f32) {
  for (var n = block.seats.x + lane; n < block.seats.y; n += GROUP_SIZE) {
    let lastMove = &bodyStates.seats[n].lastMove;
    *lastMove = (momentum - 1) * *lastMove - momentum * relaxation * deformationAt(n, offset);
  }
}

/** Returns the largest among this lane's atoms, relative to the length of a bond. */
fn applyAllMoves(block: Block, lane: u32, offset: u32) -> LargestMove {
  var largest = LargestMove();
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let member = constraints.members[m];
    var total = vec3f(0);
    for (var slot = member.firstEnd; slot < member.endEnd; slot++) {
      let end = constraints.ends[slot];
      if (end < FIRST_SEAT_END) {
        total += motion[offset + member.atom].inverseMass * impulseAt(end);
      } else {
        total += bodyStates.seats[end - FIRST_SEAT_END].lastMove;
      }
    }
    motion[offset + member.atom].vector += total;
    let bits = bitcast<u32>(length(total) / BODY_SCALE) & 0x7fffffffu;
    if (bits > largest.bits) {
      largest = LargestMove(bits, member.atom);
    }
  }
  return largest;
}

/**
 * Ends when no atom moves any more. The single errors are no guide: at a hinge two bodies hold the same distance, and
 * differ on it by their rounding.
 */
fn sweepBodies(index: u32, lane: u32, offset: u32, displacing: bool) {
  let block = constraints.blocks[index];
  let relaxation = sweeps.tuning[index].x;
  fitBodies(block, lane, displacing);
  beginSweeps(block, lane);
  var momentum = 1.0;
  // Sweep 0 moves no atom. It makes the first of the two estimates that `followAtoms` needs.
  for (var sweep = 0u; ; sweep++) {
    var solved = followAtoms(block, lane, offset, displacing);
    if (sweep == 0) {
      continue;
    }
    planBodyMoves(block, lane, offset, relaxation, momentum);
    if (!isSmaller(bitcast<f32>(planMoves(block, lane, offset, displacing, relaxation, momentum)), UNSOLVABLE)) {
      blameWorst(block, lane, offset, displacing, UNSOLVABLE, FAULT_NO_SOLUTION);
      solved = false;
    }
    storageBarrier();
    let largest = applyAllMoves(block, lane, offset);
    if (block.kind == BLOCK_BODIES) {
      return;
    }
    storageBarrier();
    let error = groupLargest(lane, select(bitcast<u32>(f32(UNSOLVABLE)), largest.bits, solved));
    if (isSmaller(error, toleranceFor(displacing))) {
      reportSweeps(sweep, displacing);
      return;
    }
    let fault = faultAfter(sweep, error);
    if (fault != 0) {
      if (largest.bits == bitcast<u32>(error)) {
        haltAt(fault, largest.atom);
      }
      return;
    }
    momentum = nextMomentum(momentum, sweeps.tuning[index].y, sweep == 1);
  }
}
