import { Element } from '../model/elements.ts';
import { InputError } from '../model/errors.ts';
import { findWaters } from '../model/molecules.ts';
import type { System } from '../model/system.ts';
import { describeAtoms } from '../model/topology.ts';

/** Gives each hydrogen `hydrogenMass` (amu) at the cost of the atom it is bonded to (Feenstra, Hess and Berendsen 1999). */
export function repartitionHydrogenMass(system: System, hydrogenMass: number, includeWater: boolean): System {
  const { topology } = system;
  const { bonds, elements } = topology;
  const masses = system.masses.slice();
  const spared = new Set(includeWater ? [] : findWaters(topology));
  for (let slot = 0; slot < bonds.length; slot++) {
    const [hydrogen, heavy] = [bonds[slot], bonds[slot ^ 1]];
    if (elements[hydrogen] !== Element.hydrogen || elements[heavy] <= Element.hydrogen) continue;
    if (spared.has(hydrogen) || masses[hydrogen] === 0 || masses[heavy] === 0) continue;
    masses[heavy] -= hydrogenMass - masses[hydrogen];
    masses[hydrogen] = hydrogenMass;
    if (masses[heavy] < 1) {
      throw new InputError(
        `A hydrogen mass of ${hydrogenMass} amu leaves ${describeAtoms(topology, [heavy])} with less than 1 amu.`,
      );
    }
  }
  return { ...system, masses };
}
