// What needs the whole system, in the middle of a step: the centre of mass and global thermostats. One invocation.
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
  let momentum = vec3f(takeSum(MOMENTUM_SUM), takeSum(MOMENTUM_SUM + 1), takeSum(MOMENTUM_SUM + 2));
  clock.centreVelocity = select(vec3f(0), momentum / TOTAL_MASS, FIXED_CENTRE_OF_MASS);
  let removed = 0.5 * dot(momentum, clock.centreVelocity);
  addToSum(HEAT_SUM, -removed);
  clock.midStepKineticEnergy = max(0, takeSum(KINETIC_ENERGY_SUM) - removed);
  clock.velocityScale = 1;
  if (dynamics.thermostat == THERMOSTAT_V_RESCALE && clock.midStepKineticEnergy > 0) {
    clock.velocityScale = stochasticScale(clock.midStepKineticEnergy);
  }
  clock.owedKick = 0.5 * dynamics.timestep;
  clock.steps++;
  atomicStore(&status.sweeps, 0);
}
