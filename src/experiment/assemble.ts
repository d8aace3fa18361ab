import { withShapeObservables } from '../analysis/shape.ts';
import { type BackendChoice, chooseBackend, loadBackend } from '../backends/choose-backend.ts';
import type { Platform } from '../backends/platform.ts';
import { movesBeads } from '../dynamics/parameters.ts';
import type { SetupContext } from '../dynamics/setup-context.ts';
import type { BackendName, Simulation, Snapshot } from '../dynamics/simulation.ts';
import { unitesResidues } from '../dynamics/unres/parameters.ts';
import { FORCES_AND_TALLY, type Tally } from '../forces/forces.ts';
import { effectiveBox, nonbondedModelOf } from '../forces/nonbonded-model.ts';
import { vectorAt } from '../math/vector.ts';
import { InputError } from '../model/errors.ts';
import { selectAtoms } from '../model/selection.ts';
import { copyState, createState, type LoadedSystem, type State } from '../model/state.ts';
import type { System } from '../model/system.ts';
import type { Task } from '../model/task.ts';
import { listTerms, packTerms } from '../model/terms.ts';
import { Branch } from './branch.ts';
import { DYNAMICS_KINDS } from './dynamics-kinds.ts';
import type { Experiment } from './experiment.ts';
import { loadSystem } from './load-system.ts';
import { RecoveringSimulation } from './recovering-simulation.ts';
import { resolveSettings, type Settings } from './settings.ts';
import { WorkAccount } from './work-account.ts';

export interface Context extends Task {
  readonly platform: Platform;
}

export interface OpenExperiment {
  readonly loaded: LoadedSystem;
  readonly settings: Settings;
  readonly simulation: Simulation;
}

/** Starts an experiment, or goes on from `snapshot` if one is given. */
export async function openExperiment(
  experiment: Experiment,
  context: Context,
  snapshot?: Snapshot,
): Promise<OpenExperiment> {
  const loaded = await loadSystem(experiment, context);
  const settings = resolveSettings(loaded, experiment.settings);
  const simulation = snapshot
    ? await resumeSimulation(loaded, settings, snapshot, context)
    : await createSimulation(loaded, settings, context);
  return { loaded, settings, simulation };
}

export async function resumeSimulation(
  loaded: LoadedSystem,
  settings: Settings,
  snapshot: Snapshot,
  context: Context,
): Promise<Simulation> {
  const [saved, expected] = [snapshot.state.positions.length / 3, loaded.system.topology.atomCount];
  if (saved !== expected) throw new InputError(`The checkpoint holds ${saved} atoms, but its system has ${expected}.`);
  const positions: Float64Array | undefined = snapshot.extras.branchPositions;
  const start = positions?.length === 3 * expected ? { ...snapshot.state, positions } : undefined;
  const resumed = { ...settings, minimize: false, drawVelocities: settings.drawVelocities && !start };
  const created = await createSimulation(loaded, resumed, context, start);
  const simulation = start ? new Branch(created, start.positions) : created;
  try {
    await simulation.restore(snapshot);
    return simulation;
  } catch (error) {
    simulation.dispose();
    throw error;
  }
}

/** Leaves `loaded` as it is, so that it can start any number of runs. `start` stands in for its state. */
export async function createSimulation(
  loaded: LoadedSystem,
  settings: Settings,
  context: Context,
  start?: State,
): Promise<Simulation> {
  if (settings.fixman && settings.dynamics !== 'torsion') {
    throw new InputError('The Fixman correction is offered in torsion space only (--dynamics torsion).');
  }
  checkResolution(loaded.system, settings);
  let choice: BackendChoice = unitesResidues(settings)
    ? { name: 'reference' }
    : await chooseBackend(settings.backend, loaded.system.topology.atomCount, context.platform);
  if (choice.name === 'webgpu' && !(await driverIsSound(context.platform))) {
    choice = { name: 'simd', reason: 'The graphics driver computed a test wrongly, so this runs on the CPU.' };
  }
  let simulation = await startOn(choice, loaded, settings, context, start);
  if (choice.name === 'webgpu') {
    simulation = await RecoveringSimulation.guard(simulation, settings, (reason) =>
      startOn(
        { name: 'simd', reason },
        loaded,
        { ...settings, minimize: false },
        { platform: context.platform },
        start,
      ),
    );
  }
  const { masses } = loaded.system;
  return withShapeObservables(new WorkAccount(simulation, masses), masses, loaded.state.positions);
}

function checkResolution(system: System, settings: Settings): void {
  if (!('united' in system) || unitesResidues(settings)) return;
  throw new InputError(`United residues move by UNRES dynamics only, not by "${settings.dynamics}" dynamics.`);
}

async function startOn(
  { name, reason }: BackendChoice,
  loaded: LoadedSystem,
  settings: Settings,
  context: Context,
  start?: State,
): Promise<Simulation> {
  const backend = await loadBackend(name);
  const backendContext = { platform: context.platform, threads: settings.threads };
  const setupContext: SetupContext = {
    ...context,
    backend: name,
    notes: reason ? [reason] : [],
    createForces: (...problem) => backend.createForces(...problem, backendContext),
  };
  const problem = { ...applyForceSettings(loaded, settings), settings, context: setupContext, backend, backendContext };
  // Restraints keep the anchors that they had in `loaded`.
  if (start) copyState({ ...start, step: 0, time: 0 }, problem.state);
  return DYNAMICS_KINDS[settings.dynamics](problem);
}

const driverVerdicts = new WeakMap<Platform, boolean>();

/** Tests a graphics card's driver, once. Software adapters are the same everywhere, and the project's tests cover them. */
async function driverIsSound(platform: Platform): Promise<boolean> {
  if (!driverVerdicts.has(platform)) {
    const adapter = await platform.requestAdapter();
    if (!adapter || adapter.info.isFallbackAdapter) return true;
    const { passesSelfTest } = await import('./self-test.ts');
    const on = (name: BackendName) => (loaded: LoadedSystem, settings: Settings) =>
      startOn({ name }, loaded, settings, { platform });
    driverVerdicts.set(platform, await passesSelfTest(on('webgpu'), on('reference')));
  }
  return driverVerdicts.get(platform) === true;
}

export interface SinglePoint {
  readonly backend: BackendName;
  readonly tally: Tally;
  readonly forces: Float64Array;
}

/** The energy and forces of the coordinates as given, with every bond and angle term and no constraint. */
export async function evaluateSinglePoint(
  loaded: LoadedSystem,
  settings: Settings,
  { platform }: Context,
): Promise<SinglePoint> {
  if (movesBeads(settings)) throw new InputError('Chains of beads have no force field to evaluate. Run them instead.');
  checkResolution(loaded.system, settings);
  const { system, state } = applyForceSettings(loaded, settings);
  if (unitesResidues(settings)) {
    const united = (await import('../dynamics/unres/setup.ts')).unresForces(system, settings);
    await united.evaluate(state);
    return { backend: 'reference', tally: united.tally, forces: state.forces };
  }
  const model = nonbondedModelOf(system, state.box, settings);
  // One evaluation is over before a fast back end has started, and the reference is exact.
  const backend = await loadBackend(settings.backend === 'auto' ? 'reference' : settings.backend);
  const forces = await backend.createForces(system, state, model, { platform, threads: settings.threads });
  try {
    await forces.evaluate(state, FORCES_AND_TALLY);
    return { backend: backend.name, tally: { ...forces.tally }, forces: state.forces };
  } finally {
    forces.dispose();
  }
}

/** The system with its restraints, and a fresh state with the box that the settings use. */
export function applyForceSettings(
  { system, state }: LoadedSystem,
  settings: Settings,
): { system: System; state: State } {
  const fresh = createState(state.positions, effectiveBox(state.box, settings), state.velocities);
  if (settings.restrain.trim() === '') return { system, state: fresh };
  const added = [...selectAtoms(system.topology, settings.restrain)].map((atom) => ({
    atoms: [atom],
    parameters: [...vectorAt(state.positions, atom), settings.restraintStiffness],
  }));
  const positionRestraints = packTerms([...listTerms('positionRestraints', system.terms.positionRestraints), ...added]);
  return { system: { ...system, terms: { ...system.terms, positionRestraints } }, state: fresh };
}
