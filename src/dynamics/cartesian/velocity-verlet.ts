import { CellRescaling } from './cell-rescaling.ts';
import type { Integrator } from './integrator.ts';
import type { Stages } from './stages.ts';
import type { Thermostat } from './thermostats/thermostat.ts';

/** Constrained velocity Verlet (RATTLE; Andersen 1983), with a thermostat and a barostat where they belong. */
export function velocityVerlet(stages: Stages, thermostat: Thermostat): Integrator {
  const barostat = new CellRescaling(stages);
  const kick = thermostat.kick ?? stages.kick.bind(stages);
  const { state } = stages;
  return {
    async step(wantsTally: boolean): Promise<void> {
      const { timestep } = stages;
      await stages.evaluate(barostat.actsIn(state.step));
      barostat.measure();
      stages.holdCenterOfMass();
      thermostat.open?.();
      kick(timestep / 2, state.forces);
      if (thermostat.middle) stages.constrainVelocities();
      stages.drift(timestep, thermostat.middle);
      barostat.scale();
      await stages.evaluate(wantsTally || barostat.actsIn(state.step + 1));
      kick(timestep / 2, state.forces);
      stages.constrainVelocities();
      thermostat.close?.();
    },
    energy: () => barostat.energy(),
  };
}
