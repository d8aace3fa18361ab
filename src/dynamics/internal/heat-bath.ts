import { gaussian3At, Stream } from '../../math/random.ts';
import { InputError } from '../../model/errors.ts';
import { BOLTZMANN, PS_PER_FS } from '../../model/units.ts';
import type { RunSettings } from '../simulation.ts';
import { rescalingGrowth } from '../stochastic-rescaling.ts';
import { scaleVelocities } from '../velocities.ts';
import type { Mechanism } from './mechanism.ts';

const OFFERED_THERMOSTATS: readonly RunSettings['thermostat'][] = ['none', 'langevin', 'v-rescale'];

/** Refuses the ways of holding temperature and pressure that internal coordinates do not offer. */
export function checkEnsemble(method: string, { thermostat, pressure, integrator, innerSteps }: RunSettings): void {
  if (integrator !== 'verlet' || innerSteps > 1) {
    throw new InputError(
      `${method} has an integrator of its own. Leave the integrator and its inner steps as they are.`,
    );
  }
  if (pressure !== null) throw new InputError(`${method} has no barostat. Leave the pressure off.`);
  if (!OFFERED_THERMOSTATS.includes(thermostat)) {
    throw new InputError(`${method} has no thermostat "${thermostat}". Choose from ${OFFERED_THERMOSTATS.join(', ')}.`);
  }
}

/**
 * Temperature in internal coordinates. Independent Maxwell momenta of the atoms, projected on the coordinates, have
 * the covariance kT M of the canonical ensemble; drawing each hinge's rate by itself would not.
 */
export class HeatBath<Settings> {
  private readonly rootInertias: Float64Array;
  private readonly momenta: Float64Array;
  private readonly noise = new Float64Array(3);
  private readonly projected: Float64Array;

  constructor(
    private readonly mechanism: Mechanism<Settings>,
    private readonly degreesOfFreedom: number,
  ) {
    this.rootInertias = mechanism.inertias.map(Math.sqrt);
    this.momenta = new Float64Array(3 * mechanism.inertias.length);
    this.projected = new Float64Array(mechanism.motion.length);
  }

  /** Starting velocities, at exactly the set temperature. */
  draw({ temperature, seed }: RunSettings, fixedCenterOfMass: boolean): void {
    const { mechanism } = this;
    mechanism.motion.set(this.projectNoise(seed, Stream.startingVelocities, 0));
    if (fixedCenterOfMass) mechanism.stopCenterOfMass();
    const wanted = (this.degreesOfFreedom * BOLTZMANN * temperature) / 2;
    scaleVelocities(mechanism.motion, Math.sqrt(wanted / mechanism.kineticEnergy()));
  }

  /** The thermostat, for one whole time step. Langevin's is the exact Ornstein-Uhlenbeck update. */
  act(kineticEnergy: number, step: number, settings: RunSettings): void {
    const { motion } = this.mechanism;
    if (settings.thermostat === 'v-rescale') {
      scaleVelocities(motion, Math.sqrt(rescalingGrowth(kineticEnergy, this.degreesOfFreedom, step, settings)));
      return;
    }
    const kept = Math.exp(-settings.friction * settings.timestep * PS_PER_FS);
    const strength = Math.sqrt((1 - kept * kept) * BOLTZMANN * settings.temperature);
    const noise = this.projectNoise(settings.seed, Stream.thermostat, step);
    for (let n = 0; n < motion.length; n++) motion[n] = kept * motion[n] + strength * noise[n];
  }

  /** A canonical draw at kT = 1. */
  private projectNoise(seed: number, stream: number, step: number): Float64Array {
    const { rootInertias, momenta, noise, projected } = this;
    for (let index = 0; index < rootInertias.length; index++) {
      gaussian3At(seed, stream, step, index, noise);
      for (let axis = 0; axis < 3; axis++) momenta[3 * index + axis] = rootInertias[index] * noise[axis];
    }
    this.mechanism.project(momenta, projected);
    return projected;
  }
}
