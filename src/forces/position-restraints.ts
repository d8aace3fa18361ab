import type { Box } from '../model/box.ts';
import type { Terms } from '../model/terms.ts';
import type { ForceTerm } from './forces.ts';

/** k/2 |r - anchor|^2. The anchors are given in `startingBox` and follow its scaling by a barostat. */
export function positionRestraints({ count, atoms, parameters }: Terms, startingBox: Box | null): ForceTerm {
  const startingLength = startingBox?.[0] ?? 1;
  return ({ positions, forces, box }, tally) => {
    const scale = (box?.[0] ?? 1) / startingLength;
    let energy = 0;
    for (let n = 0; n < count; n++) {
      const stiffness = parameters[4 * n + 3];
      for (let axis = 0; axis < 3; axis++) {
        const offset = positions[3 * atoms[n] + axis] - scale * parameters[4 * n + axis];
        forces[3 * atoms[n] + axis] -= stiffness * offset;
        energy += 0.5 * stiffness * offset * offset;
      }
    }
    tally.external += energy;
    tally.virial -= 2 * energy;
  };
}
