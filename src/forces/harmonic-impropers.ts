import type { Terms } from '../model/terms.ts';
import { Dihedral } from './dihedral.ts';
import type { ForceTerm } from './forces.ts';

/** k/2 (phi - phi0)^2, the difference taken the short way round. */
export function harmonicImpropers({ count, atoms, parameters }: Terms): ForceTerm {
  const dihedral = new Dihedral();
  return ({ positions, forces }, tally) => {
    for (let n = 0; n < count; n++) {
      dihedral.measure(positions, atoms, n);
      const difference = Math.atan2(dihedral.sin, dihedral.cos) - parameters[2 * n];
      const twist = difference - 2 * Math.PI * Math.round(difference / (2 * Math.PI));
      tally.torsion += 0.5 * parameters[2 * n + 1] * twist * twist;
      dihedral.push(forces, atoms, n, parameters[2 * n + 1] * twist);
    }
  };
}
