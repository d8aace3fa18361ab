import type { Terms } from '../model/terms.ts';
import type { ForceTerm } from './forces.ts';
import { pushApart } from './push-apart.ts';

/** k/2 (theta - theta0)^2 */
export function harmonicAngles(terms: Terms): ForceTerm {
  return bendingTerm(terms, (angle, rest, stiffness, out) => {
    out[0] = 0.5 * stiffness * (angle - rest) ** 2;
    out[1] = stiffness * (angle - rest);
  });
}

/** Writes the energy and its derivative by the angle into `out`. */
type BendingLaw = (angle: number, rest: number, stiffness: number, out: Float64Array) => void;

/** Any energy of an angle. Angles do not change under scaling, so there is no virial. */
export function bendingTerm({ count, atoms, parameters }: Terms, law: BendingLaw): ForceTerm {
  const bending = new Float64Array(2);
  return ({ positions, forces }, tally) => {
    let energy = 0;
    for (let n = 0; n < count; n++) {
      const i = 3 * atoms[3 * n];
      const apex = 3 * atoms[3 * n + 1];
      const k = 3 * atoms[3 * n + 2];
      const ux = positions[i] - positions[apex];
      const uy = positions[i + 1] - positions[apex + 1];
      const uz = positions[i + 2] - positions[apex + 2];
      const vx = positions[k] - positions[apex];
      const vy = positions[k + 1] - positions[apex + 1];
      const vz = positions[k + 2] - positions[apex + 2];
      const nx = uy * vz - uz * vy;
      const ny = uz * vx - ux * vz;
      const nz = ux * vy - uy * vx;
      const area = Math.sqrt(nx * nx + ny * ny + nz * nz);
      law(Math.atan2(area, ux * vx + uy * vy + uz * vz), parameters[2 * n], parameters[2 * n + 1], bending);
      const torque = bending[1];
      energy += bending[0];
      // A straight angle has no plane to bend in.
      if (area === 0) continue;
      const onI = torque / (area * (ux * ux + uy * uy + uz * uz));
      const onK = torque / (area * (vx * vx + vy * vy + vz * vz));
      pushApart(forces, apex, i, onI, ny * uz - nz * uy, nz * ux - nx * uz, nx * uy - ny * ux);
      pushApart(forces, apex, k, onK, vy * nz - vz * ny, vz * nx - vx * nz, vx * ny - vy * nx);
    }
    tally.angle += energy;
  };
}
