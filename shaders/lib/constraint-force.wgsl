// The multiple constraint force method (Lambrakos et al. 1988) in Jacobi order, as in
// src/constraints/constraint-force.ts. It acts on displacements or on velocities.
// #include lib/blocks.wgsl

struct Sweep {
  /** From the distance's first atom to its second, before the step. */
  direction: vec3f,
  lastMove: f32,
}

struct Sweeps {
  /** For each block, the relaxation and the spread that Chebyshev's acceleration is tuned to. */
  tuning: array<vec2f, BLOCK_COUNT>,
  distances: array<Sweep, DISTANCE_ROOM>,
}

@group(0) @binding(12) var<storage, read_write> sweeps: Sweeps;

var<workgroup> largestErrorBits: atomic<u32>;
var<workgroup> groupError: f32;

/** Stands for the correction of a distance that no force along its old direction can restore. */
const UNSOLVABLE = 1e30;

/**
 * How much of its direction to take off the difference of `motion` across each of four distances, were it alone:
 * b of (15) in units of the length squared, or for velocities the rate of stretching.
 */
fn twoBodyCorrections(directions: Vectors, differences: Vectors, lengths: vec4f, displacing: bool) -> vec4f {
  let scale = 1 / (lengths * lengths);
  let rate = dots(directions, differences) * scale;
  if (!displacing) {
    return rate;
  }
  let old2 = dots(directions, directions) * scale;
  let excess = (old2 - 1) + (2 * rate + dots(differences, differences) * scale);
  let alignment = old2 + rate;
  let discriminant = alignment * alignment - old2 * excess;
  // The smaller root of (13), written so that nothing cancels.
  return select(vec4f(UNSOLVABLE), excess / (alignment + sqrt(discriminant)), discriminant > vec4f(0));
}

fn toleranceFor(displacing: bool) -> f32 {
  return dynamics.constraintTolerance * select(dynamics.inverseTimestep, 1, displacing);
}

/** Zero while more sweeps may help. */
fn faultAfter(sweep: u32, error: f32) -> u32 {
  if (!isSmaller(error, UNSOLVABLE)) {
    return FAULT_NO_SOLUTION;
  }
  return select(0u, FAULT_UNCONVERGED, sweep == MAX_SWEEPS);
}

fn reportSweeps(count: u32, displacing: bool) {
  if (displacing && count > atomicLoad(&status.sweeps)) {
    atomicMax(&status.sweeps, count);
  }
}

/** A star is coupled so weakly that plain sweeps converge, and is small enough for one invocation's registers. */
fn sweepStar(star: Star, offset: u32, displacing: bool) {
  let used = star.satellites != vec4u(star.centre);
  let centre = motion[offset + star.centre];
  var bonds: mat4x3f;
  var relative: mat4x3f;
  var inverseMasses: vec4f;
  for (var k = 0; k < 4; k++) {
    bonds[k] = bondBetween(star.centre, star.satellites[k]);
    relative[k] = motion[offset + star.satellites[k]].vector - centre.vector;
    inverseMasses[k] = motion[offset + star.satellites[k]].inverseMass;
  }
  let directions = transpose(bonds);
  var impulses = vec4f(0);
  for (var sweep = 0u; ; sweep++) {
    let taken = scaled(directions, impulses * inverseMasses) + repeated(centre.inverseMass * (bonds * impulses));
    let differences = transpose(relative) - taken;
    let corrections = select(vec4f(0), twoBodyCorrections(directions, differences, star.lengths, displacing), used);
    if (areSmaller(corrections, toleranceFor(displacing))) {
      reportSweeps(sweep, displacing);
      break;
    }
    let fault = faultAfter(sweep, sumOf(abs(corrections)));
    if (fault != 0) {
      haltAt(fault, star.centre);
      return;
    }
    impulses += select(vec4f(0), corrections / (inverseMasses + centre.inverseMass), used);
  }
  for (var k = 0; k < 4; k++) {
    motion[offset + star.satellites[k]].vector -= impulses[k] * inverseMasses[k] * bonds[k];
  }
  motion[offset + star.centre].vector += centre.inverseMass * (bonds * impulses);
}

fn correctionOf(n: u32, offset: u32, displacing: bool) -> f32 {
  let held = constraints.distances[n];
  let difference = motion[offset + held.atoms.y].vector - motion[offset + held.atoms.x].vector;
  let direction = sweeps.distances[n].direction;
  return twoBodyCorrections(repeated(direction), repeated(difference), vec4f(held.length), displacing).x;
}

/** The largest of sizes given by their bits, so that NaN counts as largest. Every lane must call it. */
fn groupLargest(lane: u32, bits: u32) -> f32 {
  atomicMax(&largestErrorBits, bits);
  workgroupBarrier();
  if (lane == 0) {
    groupError = bitcast<f32>(atomicExchange(&largestErrorBits, 0));
  }
  return workgroupUniformLoad(&groupError);
}

struct Worst {
  /** Of the size of an error, so that NaN counts as largest. */
  bits: u32,
  atom: u32,
}

fn worseOf(worst: Worst, error: f32, atom: u32) -> Worst {
  let bits = bitcast<u32>(error) & 0x7fffffffu;
  return Worst(max(worst.bits, bits), select(worst.atom, atom, bits > worst.bits));
}

fn beginSweeps(block: Block, lane: u32) {
  for (var n = block.firstUnit + lane; n < block.endUnit; n += GROUP_SIZE) {
    sweeps.distances[n] = Sweep(bondBetween(constraints.distances[n].atoms.x, constraints.distances[n].atoms.y), 0);
  }
}

/** Works out the next move of each of this lane's distances. Returns their largest error. */
fn planMoves(block: Block, lane: u32, offset: u32, displacing: bool, relaxation: f32, momentum: f32) -> Worst {
  var worst = Worst();
  for (var n = block.firstUnit + lane; n < block.endUnit; n += GROUP_SIZE) {
    let correction = correctionOf(n, offset, displacing);
    let impulse = relaxation * correction * constraints.distances[n].reducedMass;
    sweeps.distances[n].lastMove = momentum * impulse + (momentum - 1) * sweeps.distances[n].lastMove;
    worst = worseOf(worst, correction, constraints.distances[n].atoms.y);
  }
  return worst;
}

/** Chebyshev's acceleration (Golub and Varga 1961). */
fn nextMomentum(momentum: f32, spread: f32, wasFirstSweep: bool) -> f32 {
  return 1 / (1 - spread * spread * select(0.25 * momentum, 0.5, wasFirstSweep));
}

fn impulseAt(end: u32) -> vec3f {
  let sweep = sweeps.distances[end / 2];
  return select(1.0, -1.0, end % 2 == 1) * sweep.lastMove * sweep.direction;
}

/** Each atom gathers the moves of the distances that end on it. */
fn applyMoves(block: Block, lane: u32, offset: u32) {
  for (var m = block.firstMember + lane; m < block.endMember; m += GROUP_SIZE) {
    let member = constraints.members[m];
    var impulse = vec3f(0);
    for (var slot = member.firstEnd; slot < member.endEnd; slot++) {
      impulse += impulseAt(constraints.ends[slot]);
    }
    motion[offset + member.atom].vector += motion[offset + member.atom].inverseMass * impulse;
  }
}

fn blameWorst(block: Block, lane: u32, offset: u32, displacing: bool, error: f32, fault: u32) {
  halt(fault);
  let nearWorst = 0.99 * select(error, UNSOLVABLE, fault == FAULT_NO_SOLUTION);
  for (var n = block.firstUnit + lane; n < block.endUnit; n += GROUP_SIZE) {
    if (!isSmaller(correctionOf(n, offset, displacing), nearWorst)) {
      haltAt(fault, constraints.distances[n].atoms.x);
      haltAt(fault, constraints.distances[n].atoms.y);
    }
  }
}

/** Coupled groups of any size, by a whole workgroup. */
fn sweepBlock(index: u32, lane: u32, offset: u32, displacing: bool) {
  let block = constraints.blocks[index];
  let tuning = sweeps.tuning[index];
  beginSweeps(block, lane);
  var momentum = 1.0;
  for (var sweep = 0u; ; sweep++) {
    let error = groupLargest(lane, planMoves(block, lane, offset, displacing, tuning.x, momentum).bits);
    if (isSmaller(error, toleranceFor(displacing))) {
      reportSweeps(sweep, displacing);
      return;
    }
    let fault = faultAfter(sweep, error);
    if (fault != 0) {
      blameWorst(block, lane, offset, displacing, error, fault);
      return;
    }
    storageBarrier();
    applyMoves(block, lane, offset);
    storageBarrier();
    momentum = nextMomentum(momentum, tuning.y, sweep == 0);
  }
}
