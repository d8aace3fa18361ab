import type { CartesianSetup } from '../dynamics/cartesian/setup.ts';
import type { BackendName, Simulation } from '../dynamics/simulation.ts';
import type { Forces } from '../forces/forces.ts';
import type { NonbondedModel } from '../forces/nonbonded-model.ts';
import type { State } from '../model/state.ts';
import type { System } from '../model/system.ts';
import type { Platform } from './platform.ts';

export interface BackendContext {
  readonly platform: Platform;
  /** Null leaves the number to the back end. */
  readonly threads: number | null;
}

/** A place to compute. Each object it creates owns its resources until it is disposed. */
export interface Backend {
  readonly name: BackendName;
  /** `state` is a typical configuration, for sizing grids and lists. */
  createForces(system: System, state: State, model: NonbondedModel, context: BackendContext): Promise<Forces>;
  /** Present if the back end can also integrate. Otherwise the host does, with the back end's forces. */
  readonly deviceStep?: {
    /** Whether every method that `setup` names runs on the device. */
    supports(setup: CartesianSetup): boolean;
    create(setup: CartesianSetup, context: BackendContext): Promise<Simulation>;
  };
}
