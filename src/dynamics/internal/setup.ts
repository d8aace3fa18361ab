import { InputError } from '../../model/errors.ts';
import type { State } from '../../model/state.ts';
import type { System } from '../../model/system.ts';
import { describeAtoms } from '../../model/topology.ts';
import { setUpCartesian } from '../cartesian/setup.ts';
import type { SetupContext } from '../setup-context.ts';
import type { Simulation } from '../simulation.ts';
import { checkEnsemble } from './heat-bath.ts';
import { distancesOnly, HeldGeometry } from './held-geometry.ts';
import { InternalSimulation } from './internal-simulation.ts';
import type { Method } from './mechanism.ts';
import type { InternalSettings } from './parameters.ts';

export interface InternalProblem<Settings> {
  readonly system: System;
  /** Taken over. */
  readonly state: State;
  readonly settings: Settings;
  readonly context: SetupContext;
}

/** Masses, constraints and minimising are as for a Cartesian run. The geometry that results is the one frozen. */
export async function startInternal<Settings extends InternalSettings>(
  method: Method<Settings>,
  { system, state, settings, context }: InternalProblem<Settings>,
): Promise<Simulation> {
  checkEnsemble(method.name, settings);
  refuseHeldAtoms(method.name, system);
  const drawsVelocities = settings.drawVelocities || state.velocities.every((velocity) => velocity === 0);
  const cartesian = await setUpCartesian(system, state, distancesOnly(settings), context);
  const held = new HeldGeometry(system, settings);
  // A constraint that closes a loop goes back to being a spring, so the terms are those of the whole model.
  const weighed = { ...system, masses: cartesian.system.masses };
  const setup = {
    name: method.name,
    state,
    fixedCenterOfMass: cartesian.fixedCenterOfMass,
    notes: cartesian.notes,
    backend: context.backend,
    build: (positions: Float64Array) => method.build(weighed, positions, held, settings),
    createForces: (evaluated: System) => context.createForces(evaluated, state, cartesian.model),
  };
  return InternalSimulation.create(setup, settings, drawsVelocities);
}

function refuseHeldAtoms(method: string, { masses, terms, topology }: System): void {
  const sites = new Set(terms.virtualSites.atoms.filter((_, slot) => slot % 4 === 0));
  const held = [...masses.keys()].filter((atom) => masses[atom] === 0 && !sites.has(atom));
  if (held.length === 0) return;
  throw new InputError(
    `${method} cannot hold atoms in place, and these have no mass: ${describeAtoms(topology, held)}. Restrain ` +
      'them instead.',
  );
}
