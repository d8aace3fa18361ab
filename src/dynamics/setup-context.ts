import type { Forces } from '../forces/forces.ts';
import type { NonbondedModel } from '../forces/nonbonded-model.ts';
import type { State } from '../model/state.ts';
import type { System } from '../model/system.ts';
import type { Task } from '../model/task.ts';
import type { BackendName } from './simulation.ts';

/** What dynamics on the host knows of the chosen back end. */
export interface SetupContext extends Task {
  readonly backend: BackendName;
  /** The first of the Simulation's notes. */
  readonly notes: readonly string[];
  createForces(system: System, state: State, model: NonbondedModel): Promise<Forces>;
}
