import type { Terms } from '../model/terms.ts';
import { COULOMB, NM_PER_ANGSTROM } from '../model/units.ts';
import type { ForceTerm } from './forces.ts';
import type { Electrostatics } from './nonbonded-model.ts';
import { pushApart } from './push-apart.ts';

/** 1-4 pairs: Coulomb and Lennard-Jones with no cutoff, reaction field or Ewald screening. */
export function scaledPairs({ count, atoms, parameters }: Terms, electrostatics: Electrostatics): ForceTerm {
  const screened = electrostatics.kind === 'distance-dielectric';
  return ({ positions, forces }, tally) => {
    let energy = 0;
    let virial = 0;
    for (let n = 0; n < count; n++) {
      const i = 3 * atoms[2 * n];
      const j = 3 * atoms[2 * n + 1];
      const x = positions[j] - positions[i];
      const y = positions[j + 1] - positions[i + 1];
      const z = positions[j + 2] - positions[i + 2];
      const inverse2 = 1 / (x * x + y * y + z * z);
      const inverse6 = inverse2 * inverse2 * inverse2;
      const coulomb = COULOMB * parameters[3 * n] * (screened ? NM_PER_ANGSTROM * inverse2 : Math.sqrt(inverse2));
      const dispersion = parameters[3 * n + 1] * inverse6;
      const repulsion = parameters[3 * n + 2] * inverse6 * inverse6;
      const pairVirial = (screened ? 2 : 1) * coulomb + 12 * repulsion - 6 * dispersion;
      energy += coulomb + repulsion - dispersion;
      virial += pairVirial;
      pushApart(forces, i, j, pairVirial * inverse2, x, y, z);
    }
    tally.nonbonded += energy;
    tally.virial += virial;
  };
}
