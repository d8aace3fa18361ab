import type { Terms } from '../model/terms.ts';
import type { ForceTerm } from './forces.ts';

/** Lennard-Jones between atoms and planes of constant z. */
export function walls({ count, atoms, parameters }: Terms): ForceTerm {
  return ({ positions, forces }, tally) => {
    for (let n = 0; n < count; n++) {
      const z = 3 * atoms[n] + 2;
      const distance = positions[z] - parameters[3 * n];
      const inverse6 = 1 / (distance * distance * distance) ** 2;
      const dispersion = parameters[3 * n + 1] * inverse6;
      const repulsion = parameters[3 * n + 2] * inverse6 * inverse6;
      forces[z] += (12 * repulsion - 6 * dispersion) / distance;
      tally.external += repulsion - dispersion;
      tally.virial += 12 * repulsion - 6 * dispersion;
    }
  };
}
