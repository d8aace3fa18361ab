import { erfc, TWO_OVER_SQRT_PI } from '../../math/erfc.ts';
import type { System } from '../../model/system.ts';
import { COULOMB } from '../../model/units.ts';
import type { ForceTerm } from '../forces.ts';
import { pushApart } from '../push-apart.ts';

/** The mesh knows no exclusions, so this takes erf(alpha r) / r back out for each excluded pair. */
export function excludedPairsEwald({ exclusions, charges }: System, alpha: number): ForceTerm {
  return ({ positions, forces }, tally) => {
    let energy = 0;
    let virial = 0;
    for (let n = 0; n < exclusions.length; n += 2) {
      const i = 3 * exclusions[n];
      const j = 3 * exclusions[n + 1];
      const chargeProduct = COULOMB * charges[exclusions[n]] * charges[exclusions[n + 1]];
      const x = positions[j] - positions[i];
      const y = positions[j + 1] - positions[i + 1];
      const z = positions[j + 2] - positions[i + 2];
      const r = Math.sqrt(x * x + y * y + z * z);
      const gaussian = alpha * TWO_OVER_SQRT_PI * Math.exp(-((alpha * r) ** 2));
      if (r < 1e-6) {
        energy -= chargeProduct * gaussian;
        continue;
      }
      const potential = (1 - erfc(alpha * r)) / r;
      const pairVirial = chargeProduct * (gaussian - potential);
      energy -= chargeProduct * potential;
      virial += pairVirial;
      pushApart(forces, i, j, pairVirial / (r * r), x, y, z);
    }
    tally.nonbonded += energy;
    tally.virial += virial;
  };
}
