import type { Backend, BackendContext } from '../backends/backend.ts';
import { HostSimulation } from '../dynamics/cartesian/host-simulation.ts';
import { setUpCartesian } from '../dynamics/cartesian/setup.ts';
import type { SetupContext } from '../dynamics/setup-context.ts';
import type { Simulation } from '../dynamics/simulation.ts';
import { InputError } from '../model/errors.ts';
import type { State } from '../model/state.ts';
import type { System } from '../model/system.ts';
import type { Settings } from './settings.ts';

/** What any kind of dynamics starts from. It takes over the state. */
export interface Problem {
  readonly system: System;
  readonly state: State;
  readonly settings: Settings;
  readonly context: SetupContext;
  readonly backend: Backend;
  readonly backendContext: BackendContext;
}

/** How each kind of dynamics is started. All but the first are fetched on demand. */
export const DYNAMICS_KINDS: Record<Settings['dynamics'], (problem: Problem) => Promise<Simulation>> = {
  cartesian: startCartesian,
  async torsion(problem) {
    const { startInternal } = await import('../dynamics/internal/setup.ts');
    return startInternal((await import('../dynamics/articulated/torsion-space.ts')).torsionSpace, problem);
  },
  async 'b-matrix'(problem) {
    const { startInternal } = await import('../dynamics/internal/setup.ts');
    return startInternal((await import('../dynamics/b-matrix/b-matrix-dynamics.ts')).bMatrixDynamics, problem);
  },
  async unres({ system, state, settings, context }) {
    if (settings.backend === 'webgpu') throw new InputError('UNRES dynamics runs on the CPU only.');
    return (await import('../dynamics/unres/setup.ts')).startUnres(system, state, settings, context);
  },
  async 'bead-rod'(problem) {
    const { BeadRodSimulation } = await import('../dynamics/bead-rod/bead-rod-simulation.ts');
    if (problem.backend.name !== 'webgpu') return BeadRodSimulation.start(problem);
    const { createEnsemble } = await import('../backends/webgpu/bead-rod/device-ensemble.ts');
    const { settings, backendContext } = problem;
    return BeadRodSimulation.start(problem, (shape) =>
      createEnsemble(shape, settings.backend, backendContext.platform),
    );
  },
  async flow({ system, state, settings }) {
    if (settings.backend === 'webgpu') throw new InputError('Beads in a flow field run on the CPU only.');
    return new (await import('../dynamics/flow/flow-simulation.ts')).FlowSimulation(system, state, settings);
  },
};

async function startCartesian({
  system,
  state,
  settings,
  context,
  backend,
  backendContext,
}: Problem): Promise<Simulation> {
  const setup = await setUpCartesian(system, state, settings, context);
  if (backend.deviceStep?.supports(setup)) return backend.deviceStep.create(setup, backendContext);
  const forces = await context.createForces(setup.system, setup.state, setup.model);
  try {
    return new HostSimulation(setup, forces, backend.name);
  } catch (error) {
    forces.dispose();
    throw error;
  }
}
