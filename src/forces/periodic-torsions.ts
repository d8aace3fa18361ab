import type { Terms } from '../model/terms.ts';
import { Dihedral } from './dihedral.ts';
import type { ForceTerm } from './forces.ts';

/** amplitude (1 + cos(n phi - phase)), for whole n >= 0. */
export function periodicTorsions({ count, atoms, parameters }: Terms): ForceTerm {
  const dihedral = new Dihedral();
  const cosPhase = Float64Array.from({ length: count }, (_, n) => Math.cos(parameters[3 * n + 1]));
  const sinPhase = Float64Array.from({ length: count }, (_, n) => Math.sin(parameters[3 * n + 1]));
  return ({ positions, forces }, tally) => {
    let energy = 0;
    for (let n = 0; n < count; n++) {
      dihedral.measure(positions, atoms, n);
      const periodicity = parameters[3 * n];
      const amplitude = parameters[3 * n + 2];
      let cos = cosPhase[n];
      let sin = -sinPhase[n];
      for (let turn = 0; turn < periodicity; turn++) {
        const turned = cos * dihedral.cos - sin * dihedral.sin;
        sin = sin * dihedral.cos + cos * dihedral.sin;
        cos = turned;
      }
      energy += amplitude * (1 + cos);
      dihedral.push(forces, atoms, n, -amplitude * periodicity * sin);
    }
    tally.torsion += energy;
  };
}
