import { erfc, TWO_OVER_SQRT_PI } from '../../math/erfc.ts';
import type { System } from '../../model/system.ts';
import { COULOMB } from '../../model/units.ts';
import type { ForceTerm } from '../forces.ts';
import { pushApart } from '../push-apart.ts';

/** Taylor's series of erf(x) / x in x^2. Within its reach, which takes in bonds and water, it errs by under 1e-12. */
const SERIES = Float64Array.from(
  [1, -3, 10, -42, 216, -1320, 9360, -75_600, 685_440],
  (divisor) => TWO_OVER_SQRT_PI / divisor,
);
const SERIES_REACH = 0.25;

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
      const r2 = x * x + y * y + z * z;
      const u = alpha * alpha * r2;
      // erf(sqrt u) / sqrt u, and its derivative by u.
      let value = 0;
      let slope = 0;
      if (u < SERIES_REACH) {
        for (let power = SERIES.length - 1; power >= 0; power--) {
          slope = slope * u + value;
          value = value * u + SERIES[power];
        }
      } else {
        const root = Math.sqrt(u);
        value = (1 - erfc(root)) / root;
        slope = (TWO_OVER_SQRT_PI * Math.exp(-u) - value) / (2 * u);
      }
      const push = 2 * chargeProduct * alpha * alpha * alpha * slope;
      energy -= chargeProduct * alpha * value;
      virial += push * r2;
      pushApart(forces, i, j, push, x, y, z);
    }
    tally.nonbonded += energy;
    tally.virial += virial;
  };
}
