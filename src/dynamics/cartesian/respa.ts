import type { ForceRequest } from '../../forces/forces.ts';
import { CellRescaling } from './cell-rescaling.ts';
import type { Integrator } from './integrator.ts';
import type { Stages } from './stages.ts';
import type { Thermostat } from './thermostats/thermostat.ts';

const FAST: ForceRequest = { tally: false, group: 'bonded' };
const SLOW: ForceRequest = { tally: false, group: 'nonbonded' };

/**
 * Multiple time steps (Tuckerman, Berne and Martyna 1992): the costly nonbonded forces kick at both ends of the
 * step, and in between the bonded forces take `innerSteps` steps of constrained velocity Verlet.
 */
export function respa(stages: Stages, thermostat: Thermostat): Integrator {
  const barostat = new CellRescaling(stages);
  const kick = thermostat.kick ?? stages.kick.bind(stages);
  const { state, forces } = stages;
  const fast = { ...state, forces: new Float64Array(state.forces.length) };
  const slow = { ...state, forces: new Float64Array(state.forces.length) };
  let forcesAreCurrent = false;

  async function innerStep(duration: number, middle: Thermostat['middle'], isLast: boolean): Promise<void> {
    kick(duration / 2, fast.forces);
    if (middle) stages.constrainVelocities();
    stages.drift(duration, middle);
    if (isLast) barostat.scale();
    await forces.evaluate(fast, FAST);
    kick(duration / 2, fast.forces);
  }

  return {
    async step(): Promise<void> {
      const { timestep } = stages;
      const { innerSteps } = stages.settings;
      if (barostat.actsIn(state.step)) await stages.evaluate(true);
      if (!forcesAreCurrent) {
        await forces.evaluate(fast, FAST);
        await forces.evaluate(slow, SLOW);
        forcesAreCurrent = true;
      }
      barostat.measure();
      stages.holdCenterOfMass();
      thermostat.open?.();
      kick(timestep / 2, slow.forces);
      for (let inner = 0; inner < innerSteps; inner++) {
        await innerStep(
          timestep / innerSteps,
          inner === innerSteps >> 1 ? thermostat.middle : undefined,
          inner === innerSteps - 1,
        );
      }
      await forces.evaluate(slow, SLOW);
      kick(timestep / 2, slow.forces);
      stages.constrainVelocities();
      thermostat.close?.();
    },
    energy: () => barostat.energy(),
    forgetForces(): void {
      forcesAreCurrent = false;
    },
  };
}
