import { RandomSequence, Stream } from '../../math/random.ts';
import { BOLTZMANN, PS_PER_FS } from '../../model/units.ts';
import { scaleVelocities } from '../velocities.ts';
import type { Thermostat, ThermostatSystem } from './thermostat.ts';

/** Stochastic velocity rescaling (Bussi, Donadio and Parrinello 2007, appendix), with relaxation time 1 / friction. */
export function velocityRescaling({ degreesOfFreedom }: ThermostatSystem): Thermostat {
  let random: RandomSequence | undefined;
  return {
    breaksConstraints: false,
    act(velocities, kineticEnergy, step, { friction, timestep, temperature, seed }): void {
      if (kineticEnergy === 0) return;
      random ??= new RandomSequence(seed, Stream.thermostat);
      random.restartAt(step);
      const kept = Math.exp(-friction * timestep * PS_PER_FS);
      const inflow = ((1 - kept) * BOLTZMANN * temperature) / (2 * kineticEnergy);
      const along = Math.sqrt(kept) + Math.sqrt(inflow) * random.gaussian();
      scaleVelocities(velocities, Math.sqrt(along * along + inflow * random.chiSquared(degreesOfFreedom - 1)));
    },
  };
}
