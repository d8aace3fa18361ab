import { rescalingGrowth } from '../../stochastic-rescaling.ts';
import { scaleVelocities } from '../../velocities.ts';
import type { Stages } from '../stages.ts';
import type { Thermostat } from './thermostat.ts';

/** Stochastic velocity rescaling in the middle of the step. */
export function velocityRescaling(stages: Stages): Thermostat {
  const { state, setup } = stages;
  return {
    middle(): void {
      stages.midStepKineticEnergy = stages.kineticEnergy();
      const growth = rescalingGrowth(stages.midStepKineticEnergy, setup.degreesOfFreedom, state.step, stages.settings);
      scaleVelocities(state.velocities, Math.sqrt(growth));
      stages.heat += (growth - 1) * stages.midStepKineticEnergy;
    },
  };
}
