import { gaussian3At, Stream, uniformAt } from '../../../math/random.ts';
import { selectAtoms } from '../../../model/selection.ts';
import { BOLTZMANN } from '../../../model/units.ts';
import type { Stages } from '../stages.ts';
import type { Thermostat } from './thermostat.ts';

/** Friction and noise that would be exact with no constraints. `strength` is the paper's f, from 0 to 1. */
export type Impulses = (stages: Stages, atoms: Int32Array) => (strength: number) => void;

/**
 * Impulses after each step, corrected for constraints (Peters, Goga and Berendsen 2014): lift the velocities to the
 * unconstrained Maxwell distribution by adding the thermal motion that the constraints forbid (46), apply the
 * impulses (47), and project (48). Without the lift, the naive form, the system runs cold.
 */
export function impulsiveThermostat(impulses: Impulses, corrected: boolean, stages: Stages): Thermostat {
  const { state, inverseMasses } = stages;
  const { velocities } = state;
  const coupled = selectAtoms(stages.setup.system.topology, stages.settings.coupledAtoms.trim() || 'all');
  const applyImpulses = impulses(
    stages,
    coupled.filter((atom) => inverseMasses[atom] > 0),
  );
  const thermal = new Float64Array(velocities.length);
  const noise = new Float64Array(3);

  function lift(): void {
    const { seed, temperature } = stages.settings;
    for (let atom = 0; atom < inverseMasses.length; atom++) {
      gaussian3At(seed, Stream.lift, state.step, atom, noise);
      const speed = Math.sqrt(BOLTZMANN * temperature * inverseMasses[atom]);
      for (let axis = 0; axis < 3; axis++) {
        thermal[3 * atom + axis] = speed * noise[axis];
        velocities[3 * atom + axis] += speed * noise[axis];
      }
    }
    stages.keepFreeMotion(thermal);
    for (let n = 0; n < velocities.length; n++) velocities[n] -= thermal[n];
  }

  return {
    close(): void {
      const before = stages.kineticEnergy();
      if (corrected) lift();
      applyImpulses(Math.min(1, stages.settings.friction * stages.timestep));
      stages.keepFreeMotion();
      stages.heat += stages.kineticEnergy() - before;
    },
  };
}

/** v <- (1 - f) v + sqrt(f (2 - f) kT / m) R, (1) and (3); `collides` makes f = 1 with probability `strength`. */
function singleImpulses(collides: boolean): Impulses {
  const noise = new Float64Array(3);
  return (stages, atoms) => (strength) => {
    const { seed, temperature } = stages.settings;
    const { step, velocities } = stages.state;
    const f = collides ? 1 : strength;
    for (const atom of atoms) {
      if (collides && uniformAt(seed, Stream.collisions, step, atom) >= strength) continue;
      gaussian3At(seed, Stream.thermostat, step, atom, noise);
      const speed = Math.sqrt(f * (2 - f) * BOLTZMANN * temperature * stages.inverseMasses[atom]);
      for (let axis = 0; axis < 3; axis++)
        velocities[3 * atom + axis] = (1 - f) * velocities[3 * atom + axis] + speed * noise[axis];
    }
  };
}

export const ANDERSEN = singleImpulses(true);
export const IMPULSIVE_LANGEVIN = singleImpulses(false);
