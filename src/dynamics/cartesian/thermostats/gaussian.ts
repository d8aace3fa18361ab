import { innerProduct } from '../../../math/arrays.ts';
import { BOLTZMANN } from '../../../model/units.ts';
import { kineticEnergyOf, scaleVelocities } from '../../velocities.ts';
import type { Stages } from '../stages.ts';
import type { Thermostat } from './thermostat.ts';

/** Gauss's principle keeps the kinetic energy where it is; this puts it at the set temperature to begin with. */
function scaleToTarget(stages: Stages): void {
  const kineticEnergy = stages.kineticEnergy();
  if (kineticEnergy === 0) return;
  const target = 0.5 * stages.setup.degreesOfFreedom * BOLTZMANN * stages.settings.temperature;
  scaleVelocities(stages.state.velocities, Math.sqrt(target / kineticEnergy));
  stages.heat += target - kineticEnergy;
}

/**
 * The Gaussian isokinetic thermostat, dv/dt = a - v (F . v) / 2K, with each kick solved exactly (Zhang 1997):
 * v(t) = (v + s(t) a) / s'(t). Only the part of the acceleration that the constraints leave counts.
 */
export function gaussian(stages: Stages): Thermostat {
  const { masses, inverseMasses } = stages;
  const { velocities } = stages.state;
  const accelerations = new Float64Array(velocities.length);
  return {
    open: () => scaleToTarget(stages),
    kick(duration: number, forces: Float64Array): void {
      // Scaled to a change of velocity, since the solver's tolerance is one for velocities.
      for (let n = 0; n < forces.length; n++)
        accelerations[n] = duration * forces[n] * inverseMasses[Math.floor(n / 3)];
      stages.constrainVelocities(accelerations);
      stages.constrainVelocities();
      const kineticEnergy = stages.kineticEnergy();
      const turn = Math.sqrt(kineticEnergyOf(masses, accelerations) / kineticEnergy);
      if (!(turn > 0 && turn < 10)) {
        // At rest, with no force, or in a blow-up that the plain kick will report.
        stages.kick(duration, forces);
        return;
      }
      const alignment = (duration * innerProduct(forces, velocities)) / (2 * kineticEnergy * turn);
      const reach = (2 * alignment * Math.sinh(turn / 2) ** 2 + Math.sinh(turn)) / turn;
      const slope = alignment * Math.sinh(turn) + Math.cosh(turn);
      for (let n = 0; n < velocities.length; n++) velocities[n] = (velocities[n] + reach * accelerations[n]) / slope;
      stages.heat -= 2 * kineticEnergy * Math.log(slope);
    },
  };
}

/**
 * The same in the velocity Verlet form, v' = u + (a' - friction' v') dt / 2. The closing equation is usually
 * iterated, but its unknown is a single factor on the kicked velocities, and solves to the opening one.
 */
export function gaussianIterative(stages: Stages): Thermostat {
  const { velocities, forces } = stages.state;
  function applyFriction(): void {
    const kineticEnergy = stages.kineticEnergy();
    if (kineticEnergy === 0) return;
    const factor = 1 - (stages.timestep * innerProduct(forces, velocities)) / (4 * kineticEnergy);
    scaleVelocities(velocities, factor);
    stages.heat += (factor * factor - 1) * kineticEnergy;
  }
  return {
    open(): void {
      scaleToTarget(stages);
      applyFriction();
    },
    close: applyFriction,
  };
}
