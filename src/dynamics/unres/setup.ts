import type { Forces } from '../../forces/forces.ts';
import { InputError } from '../../model/errors.ts';
import type { State } from '../../model/state.ts';
import { inverseMassesOf, type System } from '../../model/system.ts';
import type { Task } from '../../model/task.ts';
import { packTerms } from '../../model/terms.ts';
import type { UnitedSystem } from '../../prepare/unres/united-system.ts';
import { type Minimized, type MinimizerOptions, minimize } from '../cartesian/minimizer.ts';
import type { Simulation } from '../simulation.ts';
import type { UnresSettings } from './parameters.ts';
import { forcesOf, UnresPotential } from './potential.ts';
import { checkUnresSettings } from './refusals.ts';
import { UnresSimulation } from './unres-simulation.ts';

export async function startUnres(
  system: System,
  state: State,
  settings: UnresSettings,
  task: Task,
): Promise<Simulation> {
  checkUnresSettings(settings);
  const united = asUnited(system);
  if (settings.minimize) await relax(united, state, task);
  return new UnresSimulation(united, state, settings);
}

export function unresForces(system: System, settings: UnresSettings): Forces {
  checkUnresSettings(settings);
  return forcesOf(new UnresPotential(asUnited(system).united, settings.rotamer));
}

/** Always with the harmonic rotamer term: descent on the singular one can end on its pole. */
export function relax(system: UnitedSystem, state: State, options: MinimizerOptions = {}): Promise<Minimized> {
  const unconstrained = { distances: packTerms([]), inverseMasses: inverseMassesOf(system) };
  return minimize(state, forcesOf(new UnresPotential(system.united)), unconstrained, options);
}

export function asUnited(system: System): UnitedSystem {
  if ('united' in system) return system as UnitedSystem;
  throw new InputError(
    'This system was opened with all its atoms. Open it again as united residues for UNRES dynamics.',
  );
}
