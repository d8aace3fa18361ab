/** The live settings. */
struct Dynamics {
  /** ps */
  timestep: f32,
  inverseTimestep: f32,
  /** One of the THERMOSTAT_ constants. */
  thermostat: u32,
  /** 1 if it acts between the closing kick of one step and the opening kick of the next. */
  thermostatIsBetweenSteps: u32,
  /** 1 - exp(-friction timestep) */
  damping: f32,
  /** kT, in kJ/mol */
  thermalEnergy: f32,
  seed: u32,
  constraintTolerance: f32,
  /** kJ/mol/nm^3 */
  pressure: f32,
  /** The barostat's change of ln V for a unit of excess pressure. */
  mobility: f32,
  /** An atom gets an impulse if its random word is no larger. */
  lastCollidingWord: u32,
  /** The share of its velocity that it then loses. */
  impulseStrength: f32,
  /** 1 / coupling time^2 */
  bathStiffness: f32,
  chainLength: u32,
  /** Yoshida's weights, four to a vector. */
  bathWeightCount: u32,
  bathWeights: array<vec4f, 2>,
}

/** What the kernels that see the whole system leave for those that see a part. */
struct Clock {
  /** Steps begun, modulo 2^32. The one under way has the number `steps - 1`. */
  steps: u32,
  /** The closing half kick of a step is given together with the opening one of the next. This is its length (ps). */
  owedKick: f32,
  midStepKineticEnergy: f32,
  /** What a global thermostat multiplies the velocities by, less one. */
  velocityGain: f32,
  centreVelocity: vec3f,
  /** Old scale over new, less one, when the barostat last acted. */
  shrinkage: f32,
  /** The velocity of a held centre of mass in the lift that closes this step: see lib/impulses.wgsl. */
  liftOfCentre: vec3f,
}

@group(0) @binding(26) var<uniform> dynamics: Dynamics;

fn actsBetweenSteps() -> bool {
  return dynamics.thermostatIsBetweenSteps != 0;
}
