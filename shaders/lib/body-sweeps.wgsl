// Bodies that share atoms with each other or with distances join the Jacobi sweeps of the distances: in each sweep
// every body and every distance works out the move that it alone would make, and the atoms add these up.
// #include lib/bodies.wgsl
// #include lib/constraint-force.wgsl

/** Returns the largest among this lane's atoms, relative to the length of a bond. */
fn applyAllMoves(block: Block, lane: u32, offset: u32) -> Worst {
  var largest = Worst();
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
    largest = worseOf(largest, length(total) / BODY_SCALE, member.atom);
  }
  return largest;
}

/**
 * Ends when no atom moves any more. The single errors are no guide: at a hinge two bodies hold the same distance, and
 * differ on it by their rounding.
 */
fn sweepBodies(index: u32, lane: u32, offset: u32, displacing: bool) {
  let block = constraints.blocks[index];
  let tuning = sweeps.tuning[index];
  let hasDistances = FIRST_SEAT_END > 0;
  if (hasDistances) {
    beginSweeps(block, lane);
  }
  var momentum = 1.0;
  for (var passNumber = PASS_FIT; ; passNumber++) {
    sumChunks(block, lane, offset, passNumber);
    storageBarrier();
    let stuck = updateBodies(block, lane, displacing, passNumber);
    storageBarrier();
    updateSeats(block, lane, offset, displacing, passNumber, tuning.x, momentum);
    var worstDistance = Worst();
    if (hasDistances && passNumber > PASS_ESTIMATE) {
      worstDistance = planMoves(block, lane, offset, displacing, tuning.x, momentum);
    }
    storageBarrier();
    if (passNumber <= PASS_ESTIMATE) {
      continue;
    }
    var worst = applyAllMoves(block, lane, offset);
    storageBarrier();
    if (block.kind == BLOCK_BODIES) {
      // A body by itself is done after one sweep.
      worst = Worst();
    }
    if (stuck != NOBODY) {
      worst = Worst(bitcast<u32>(f32(UNSOLVABLE)), stuck);
    } else if (!isSmaller(bitcast<f32>(worstDistance.bits), UNSOLVABLE)) {
      worst = worstDistance;
    }
    let sweep = passNumber - PASS_ESTIMATE;
    let error = groupLargest(lane, worst.bits);
    if (isSmaller(error, toleranceFor(displacing))) {
      reportSweeps(sweep, displacing);
      return;
    }
    let fault = faultAfter(sweep, error);
    if (fault != 0) {
      halt(fault);
      if (worst.bits == bitcast<u32>(error)) {
        haltAt(select(fault, FAULT_SHAPE, stuck != NOBODY), worst.atom);
      }
      return;
    }
    momentum = nextMomentum(momentum, tuning.y, sweep == 1);
  }
}
