// Nose-Hoover thermostats, as in src/dynamics/cartesian/thermostats/nose-hoover.ts. `ratio` is the kinetic energy
// over its canonical mean. Factors are kept as logarithms, since their rounding near one would heat or cool the run.
// #include lib/dynamics.wgsl
// #include lib/sums.wgsl

/** The velocities of the chain's links (1/ps). */
@group(0) @binding(13) var<storage, read_write> bathRates: array<f32, BATH_ROOM>;

const MOST_PIECES = 10000.0;

fn hasBath() -> bool {
  return dynamics.thermostat == THERMOSTAT_NOSE_HOOVER || dynamics.thermostat == THERMOSTAT_NOSE_HOOVER_CHAIN;
}

fn afterScaling(energy: f32, logScale: f32) -> f32 {
  return energy + energy * expMinusOne(2 * logScale);
}

fn freedomOf(link: u32) -> f32 {
  return select(1, f32(DEGREES_OF_FREEDOM), link == 0);
}

fn driveOf(link: u32, ratio: f32) -> f32 {
  if (link == 0) {
    return (ratio - 1) * dynamics.bathStiffness;
  }
  return freedomOf(link - 1) * bathRates[link - 1] * bathRates[link - 1] - dynamics.bathStiffness;
}

fn kickLink(link: u32, ratio: f32, duration: f32) {
  var gain = 0.0;
  if (link + 1 < dynamics.chainLength) {
    gain = expMinusOne(-0.5 * duration * bathRates[link + 1]);
  }
  let kicked = bathRates[link] + (gain * bathRates[link] + duration * driveOf(link, ratio));
  bathRates[link] = kicked + gain * kicked;
}

/** Into how many pieces the `remaining` time must be cut: one, unless the bath is stiff. */
fn pieceCount(ratio: f32, remaining: f32) -> f32 {
  var fastest = sqrt(abs(driveOf(0, ratio)));
  for (var link = 0u; link < dynamics.chainLength; link++) {
    fastest = max(fastest, abs(bathRates[link]) * sqrt(freedomOf(link)));
  }
  return select(1, clamp(ceil(2 * fastest * remaining), 1, MOST_PIECES), isSmaller(fastest, 1e30));
}

fn advanceChain(ratio: f32, duration: f32) -> f32 {
  let links = dynamics.chainLength;
  var logScale = 0.0;
  var work = 0.0;
  var remaining = duration;
  loop {
    let pieces = pieceCount(afterScaling(ratio, logScale), remaining);
    let piece = remaining / pieces;
    for (var n = 0u; n < dynamics.bathWeightCount; n++) {
      let span = dynamics.bathWeights[n / 4][n % 4] * piece;
      for (var link = links; link > 0; link--) {
        kickLink(link - 1, afterScaling(ratio, logScale), 0.5 * span);
      }
      logScale -= span * bathRates[0];
      for (var link = 0u; link < links; link++) {
        work += span * freedomOf(link) * bathRates[link];
        kickLink(link, afterScaling(ratio, logScale), 0.5 * span);
      }
    }
    remaining -= piece;
    continuing {
      break if pieces == 1;
    }
  }
  addToSum(BATH_WORK_SUM, work);
  return logScale;
}

/** The opening or the closing half of a step. Returns the logarithm of the velocities' factor. */
fn advanceBath(kineticEnergy: f32, opening: bool) -> f32 {
  let ratio = 2 * kineticEnergy / (DEGREES_OF_FREEDOM * dynamics.thermalEnergy);
  let duration = 0.5 * dynamics.timestep;
  if (dynamics.thermostat == THERMOSTAT_NOSE_HOOVER_CHAIN) {
    return advanceChain(ratio, duration);
  }
  if (opening) {
    kickLink(0, ratio, duration);
    addToSum(BATH_WORK_SUM, dynamics.timestep * freedomOf(0) * bathRates[0]);
    return -duration * bathRates[0];
  }
  let logScale = -duration * bathRates[0];
  kickLink(0, afterScaling(ratio, logScale), duration);
  return logScale;
}
