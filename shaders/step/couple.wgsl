// What needs the whole system between kick and drift: the centre of mass and global thermostats. One invocation.
// #include lib/bath.wgsl
// #include lib/dynamics.wgsl
// #include lib/random.wgsl
// #include lib/status.wgsl
// #include lib/sums.wgsl

@group(0) @binding(0) var<storage, read_write> clock: Clock;

fn takeSum(index: u32) -> f32 {
  let value = readSum(index);
  clearSum(index);
  return value;
}

fn takeVector(first: u32) -> vec3f {
  return vec3f(takeSum(first), takeSum(first + 1), takeSum(first + 2));
}

fn velocityOfHeldCentre(momentum: vec3f) -> vec3f {
  return select(vec3f(0), momentum / TOTAL_MASS, FIXED_CENTRE_OF_MASS);
}

/** Stochastic velocity rescaling (Bussi, Donadio and Parrinello 2007, appendix). */
fn stochasticScale(kineticEnergy: f32) -> f32 {
  var random = RandomSequence(dynamics.seed, STREAM_THERMOSTAT, clock.steps, 0);
  let inflow = dynamics.damping * dynamics.thermalEnergy / (2 * kineticEnergy);
  let along = sqrt(1 - dynamics.damping) + sqrt(inflow) * nextGaussian(&random);
  return sqrt(along * along + inflow * nextChiSquared(&random, DEGREES_OF_FREEDOM - 1));
}

@compute @workgroup_size(1)
fn main() {
  if (isHalted()) {
    return;
  }
  let momentum = takeVector(MOMENTUM_SUM);
  clock.centreVelocity = velocityOfHeldCentre(momentum);
  clock.liftOfCentre = velocityOfHeldCentre(takeVector(LIFT_MOMENTUM_SUM));
  var kineticEnergy = takeSum(KINETIC_ENERGY_SUM);
  var inCentre = 0.5 * dot(momentum, clock.centreVelocity);
  var logScale = 0.0;
  // The bath closes the last step; then the centre of mass is stopped, and the bath opens this step.
  for (var side = u32(clock.owedKick == 0); side < 2; side++) {
    if (side == 1) {
      inCentre = afterScaling(inCentre, logScale);
      kineticEnergy = max(0, afterScaling(kineticEnergy, logScale) - inCentre);
    }
    if (hasBath()) {
      logScale += advanceBath(kineticEnergy, side == 1);
    }
  }
  addToSum(HEAT_SUM, -inCentre);
  clock.midStepKineticEnergy = kineticEnergy;
  clock.velocityGain = expMinusOne(logScale);
  if (dynamics.thermostat == THERMOSTAT_V_RESCALE && kineticEnergy > 0) {
    clock.velocityGain = stochasticScale(kineticEnergy) - 1;
  }
  clock.owedKick = 0.5 * dynamics.timestep;
  clock.steps++;
  atomicStore(&status.sweeps, 0);
}
