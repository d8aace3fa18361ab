import type { Terms } from '../model/terms.ts';
import type { ForceTerm } from './forces.ts';
import { pushApart } from './push-apart.ts';

/** k/2 (r - r0)^2 */
export function harmonicBonds({ count, atoms, parameters }: Terms): ForceTerm {
  return ({ positions, forces }, tally) => {
    let energy = 0;
    let virial = 0;
    for (let n = 0; n < count; n++) {
      const i = 3 * atoms[2 * n];
      const j = 3 * atoms[2 * n + 1];
      const x = positions[j] - positions[i];
      const y = positions[j + 1] - positions[i + 1];
      const z = positions[j + 2] - positions[i + 2];
      const r = Math.sqrt(x * x + y * y + z * z);
      const stretch = r - parameters[2 * n];
      const tension = parameters[2 * n + 1] * stretch;
      energy += 0.5 * tension * stretch;
      virial -= tension * r;
      pushApart(forces, i, j, -tension / r, x, y, z);
    }
    tally.bond += energy;
    tally.virial += virial;
  };
}
