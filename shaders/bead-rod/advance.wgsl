// Takes a batch of steps, a chain to an invocation, as src/dynamics/bead-rod/host-ensemble.ts does.
// #include bead-rod/metric.wgsl
// #include lib/random.wgsl

/** The StepRule of src/dynamics/bead-rod/ensemble.ts, the steps to take, and the size of the ensemble. */
struct Batch {
  stretch: vec3f,
  shear: f32,
  timestep: f32,
  stiffness: f32,
  metricForce: f32,
  drive: f32,
  noise: f32,
  decay: f32,
  seed: u32,
  firstStep: u32,
  steps: u32,
  chains: u32,
  rodCount: u32,
}

@group(0) @binding(3) var<uniform> batch: Batch;
/** One more than the number of a chain that has blown up, or zero. */
@group(0) @binding(4) var<storage, read_write> failedChain: array<atomic<u32>, 1>;

const LENGTH_TOLERANCE = 2e-6;

@compute @workgroup_size(GROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  chain = id.x;
  chainCount = batch.chains;
  rodCount = i32(batch.rodCount);
  if (chain >= chainCount) {
    return;
  }
  for (var n = 0u; n < batch.steps; n++) {
    drawKicks(batch.firstStep + n);
    if (!takeStep()) {
      atomicMax(&failedChain[0], chain + 1);
      return;
    }
  }
}

fn takeStep() -> bool {
  factor(RODS);
  if (HAS_INERTIA) {
    return langevinStep();
  }
  return midStep();
}

fn midStep() -> bool {
  project(RODS, KICKS);
  findDisplacements(RODS);
  turn(0.5, CHANGES, TRIAL);
  factor(TRIAL);
  findDisplacements(TRIAL);
  return turn(1, CHANGES, RODS);
}

fn findDisplacements(rods: u32) {
  for (var i = 0; i < rodCount; i++) {
    store(CHANGES, i, load(KICKS, i) + flowAcross(load(rods, i)));
  }
  addForces(rods, batch.stiffness, batch.metricForce, batch.drive, CHANGES);
  project(rods, CHANGES);
}

fn langevinStep() -> bool {
  for (var i = 0; i < rodCount; i++) {
    store(RATES, i, batch.decay * load(RATES, i) + load(KICKS, i) + flowAcross(load(RODS, i)));
  }
  addForces(RODS, batch.stiffness, batch.metricForce, batch.drive, RATES);
  if (!aimAtLengths()) {
    return false;
  }
  turn(batch.timestep, RATES, RODS);
  factor(RODS);
  addForces(RODS, batch.stiffness, batch.metricForce, batch.drive, RATES);
  project(RODS, RATES);
  return true;
}

/** The error is formed from the move alone, since rounding in a rod's own length would drown it in a short step. */
fn aimAtLengths() -> bool {
  for (var iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    var converged = true;
    var swept = 0.0;
    for (var i = 0; i < rodCount; i++) {
      let change = batch.timestep * load(RATES, i);
      let error = dot(load(RODS, i) + change / 2, change);
      converged &= isSmaller(error, LENGTH_TOLERANCE);
      swept = sweepForward(i, error / batch.timestep, swept);
    }
    shorten(RODS, RATES);
    if (converged) {
      return true;
    }
  }
  return false;
}

fn flowAcross(rod: vec3f) -> vec3f {
  return batch.stretch * rod + vec3f(batch.shear * rod.y, 0, 0);
}

/** Points `turned` along the rods plus `share` times `changes`. False if that took too much out of a length. */
fn turn(share: f32, changes: u32, turned: u32) -> bool {
  var held = true;
  for (var i = 0; i < rodCount; i++) {
    let rod = load(RODS, i) + share * load(changes, i);
    let size = length(rod);
    held &= isSmaller(size - 1, LARGEST_STRETCH);
    store(turned, i, rod / size);
  }
  return held;
}

fn drawKicks(step: u32) {
  var before = vec3f(0);
  for (var bead = 0; bead <= rodCount; bead++) {
    let kick = batch.noise * weights[bead].y * drawRandom(step, chain * (batch.rodCount + 1) + u32(bead));
    if (bead > 0) {
      store(KICKS, bead - 1, kick - before);
    }
    before = kick;
  }
}

fn drawRandom(step: u32, index: u32) -> vec3f {
  if (HAS_INERTIA) {
    return gaussian3At(batch.seed, NOISE_STREAM, step, index);
  }
  return sqrt(12.0) * (toUniform(hashCounter(batch.seed, NOISE_STREAM, step, index)).xyz - 0.5);
}
