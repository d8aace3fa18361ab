import { InstabilityError } from '../model/errors.ts';
import { inverseMassesOf, type System } from '../model/system.ts';
import { describeAtoms } from '../model/topology.ts';
import { PS_PER_FS } from '../model/units.ts';
import type { RunSettings } from './simulation.ts';

/** An atom that would move farther than this (nm) along an axis in one step marks a blow-up. */
export const LARGEST_MOVE_NM = 0.5;

const USUAL_TIMESTEPS_FS = [20, 10, 5, 4, 2, 1, 0.5, 0.25, 0.1];
/** Clashes in the starting structure blow up within about this many steps. */
const EARLY_STEPS = 100;

/** A usual time step (fs) for a system whose constrained bonds are already taken out of its terms. */
export function usualTimestep(system: System): number {
  const inverseMasses = inverseMassesOf(system);
  const { count, atoms, parameters } = system.terms.bonds;
  // Collisions and rocking set a limit by the lightest atom, and a bond needs some eight steps to its period.
  let limit = 2.5 / Math.sqrt(inverseMasses.reduce((largest, value) => Math.max(largest, value), 0));
  for (let n = 0; n < count; n++) {
    const frequency = Math.sqrt(
      parameters[2 * n + 1] * (inverseMasses[atoms[2 * n]] + inverseMasses[atoms[2 * n + 1]]),
    );
    limit = Math.min(limit, (2 * Math.PI) / frequency / 8 / PS_PER_FS);
  }
  return USUAL_TIMESTEPS_FS.find((timestep) => timestep <= limit) ?? limit;
}

/** Adds the step, the atoms' names, the likely cause and a way on to a bare failure. `usual` is a time step (fs). */
export function explainInstability(
  failure: InstabilityError,
  system: System,
  settings: RunSettings,
  step: number,
  usual = usualTimestep(system),
): InstabilityError {
  const where = failure.atoms.length > 0 ? ` at ${describeAtoms(system.topology, failure.atoms)}` : '';
  const happened = `The run became unstable in step ${step}: ${failure.message}${where}.`;
  if (failure.remedy)
    return new InstabilityError(`${happened} ${failure.remedy.label}.`, failure.atoms, failure.remedy);
  const { cause, label, changes } = likelyCause(usual, settings, step);
  return new InstabilityError(`${happened} ${cause}`, failure.atoms, { label, settings: changes });
}

function likelyCause(
  usual: number,
  settings: RunSettings,
  step: number,
): { cause: string; label: string; changes: Record<string, number | boolean> } {
  const shorter = (timestep: number, cause: string): ReturnType<typeof likelyCause> => ({
    cause: `${cause} Use a time step of ${timestep} fs.`,
    label: `Go on at ${timestep} fs`,
    changes: { timestep },
  });
  if (settings.timestep > usual) {
    return shorter(
      usual,
      `The likely cause is the time step: ${settings.timestep} fs is too long for the fastest motions of this system.`,
    );
  }
  if (step <= EARLY_STEPS && !settings.minimize) {
    return {
      cause: 'The likely cause is atoms that overlap in the starting structure. Minimise it first (--minimize).',
      label: 'Minimise and restart',
      changes: { minimize: true },
    };
  }
  const halved = Number((settings.timestep / 2).toPrecision(3));
  return shorter(
    halved,
    `The likely cause is that at ${settings.temperature} K atoms collide too hard for a time step of ${settings.timestep} fs.`,
  );
}
