import { gaussian3At, Stream } from '../../../math/random.ts';
import { BOLTZMANN } from '../../../model/units.ts';
import type { Stages } from '../stages.ts';
import type { Thermostat } from './thermostat.ts';

/** The exact Ornstein-Uhlenbeck update: v <- c v + sqrt((1 - c^2) kT / m) R, with c = exp(-friction dt). */
export function langevin(stages: Stages): Thermostat {
  const { state } = stages;
  const { velocities } = state;
  const inverseRootMasses = stages.inverseMasses.map(Math.sqrt);
  const noise = new Float64Array(3);
  return {
    middle(): void {
      const { friction, temperature, seed } = stages.settings;
      const kept = Math.exp(-friction * stages.timestep);
      const strength = Math.sqrt((1 - kept * kept) * BOLTZMANN * temperature);
      stages.midStepKineticEnergy = stages.kineticEnergy();
      for (let atom = 0; atom < inverseRootMasses.length; atom++) {
        gaussian3At(seed, Stream.thermostat, state.step, atom, noise);
        const speed = strength * inverseRootMasses[atom];
        for (let axis = 0; axis < 3; axis++)
          velocities[3 * atom + axis] = kept * velocities[3 * atom + axis] + speed * noise[axis];
      }
      stages.constrainVelocities();
      stages.heat += stages.kineticEnergy() - stages.midStepKineticEnergy;
    },
  };
}
