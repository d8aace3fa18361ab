import type { Terms } from '../model/terms.ts';
import { Dihedral } from './dihedral.ts';
import type { ForceTerm } from './forces.ts';

/** sum of c_n cos^n(psi), with psi = phi - pi so that trans is zero (Ryckaert and Bellemans 1975). */
export function ryckaertBellemans({ count, atoms, parameters }: Terms): ForceTerm {
  const dihedral = new Dihedral();
  return ({ positions, forces }, tally) => {
    let energy = 0;
    for (let n = 0; n < count; n++) {
      dihedral.measure(positions, atoms, n);
      let value = 0;
      let derivative = 0;
      for (let power = 5; power >= 0; power--) {
        derivative = value - derivative * dihedral.cos;
        value = parameters[6 * n + power] - value * dihedral.cos;
      }
      energy += value;
      dihedral.push(forces, atoms, n, derivative * dihedral.sin);
    }
    tally.torsion += energy;
  };
}
