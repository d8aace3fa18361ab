import { gaussian3At, Stream } from '../../math/random.ts';
import { BOLTZMANN, PS_PER_FS } from '../../model/units.ts';
import type { Thermostat, ThermostatSystem } from './thermostat.ts';

/** The exact Ornstein-Uhlenbeck update: v <- c v + sqrt((1 - c^2) kT / m) R, with c = exp(-friction dt). */
export function langevin({ masses }: ThermostatSystem): Thermostat {
  const inverseRootMasses = masses.map((mass) => (mass > 0 ? 1 / Math.sqrt(mass) : 0));
  const noise = new Float64Array(3);
  return {
    breaksConstraints: true,
    act(velocities, _kineticEnergy, step, { friction, timestep, temperature, seed }): void {
      const kept = Math.exp(-friction * timestep * PS_PER_FS);
      const strength = Math.sqrt((1 - kept * kept) * BOLTZMANN * temperature);
      for (let atom = 0; atom < masses.length; atom++) {
        gaussian3At(seed, Stream.thermostat, step, atom, noise);
        const speed = strength * inverseRootMasses[atom];
        for (let axis = 0; axis < 3; axis++)
          velocities[3 * atom + axis] = kept * velocities[3 * atom + axis] + speed * noise[axis];
      }
    },
  };
}
