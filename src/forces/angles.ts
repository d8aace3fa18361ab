import type { Terms } from '../model/terms.ts';
import type { ForceTerm } from './forces.ts';
import { pushApart } from './push-apart.ts';

/** k/2 (theta - theta0)^2. Angles do not change under scaling, so there is no virial. */
export function harmonicAngles({ count, atoms, parameters }: Terms): ForceTerm {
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
      const bend = Math.atan2(area, ux * vx + uy * vy + uz * vz) - parameters[2 * n];
      const torque = parameters[2 * n + 1] * bend;
      energy += 0.5 * torque * bend;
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
