import { distanceBetween } from '../math/vector.ts';
import { BORN_SOLVENT_DIELECTRIC, BORN_SURFACE_TENSION } from '../model/solvent.ts';
import type { BornParameters } from '../model/system.ts';
import { COULOMB } from '../model/units.ts';
import type { ForceTerm } from './forces.ts';
import { pushApart } from './push-apart.ts';

/** The constants of model II of Onufriev, Bashford and Case (2004), with the ACE surface term, as in OpenMM. */
export const OBC2 = {
  /** nm */
  radiusOffset: 0.009,
  alpha: 1,
  beta: 0.8,
  gamma: 4.85,
  /** Coulomb's constant times (1 / solute dielectric - 1 / solvent dielectric) */
  screening: COULOMB * (1 - 1 / BORN_SOLVENT_DIELECTRIC),
  /** 4 pi times the surface tension, kJ/mol/nm^2 */
  surface: 4 * Math.PI * BORN_SURFACE_TENSION,
  /** nm */
  probeRadius: 0.14,
} as const;

/** Implicit solvent over all pairs, excluded ones and self terms too. There is no box, and so no virial. */
export function generalizedBorn(charges: Float64Array, { radii, screens }: BornParameters): ForceTerm {
  const atomCount = charges.length;
  const innerRadii = radii.map((radius) => radius - OBC2.radiusOffset);
  const screenRadii = innerRadii.map((radius, atom) => radius * screens[atom]);
  const bornRadii = new Float64Array(atomCount);
  const radiusByIntegral = new Float64Array(atomCount);
  const energyByRadius = new Float64Array(atomCount);

  function findBornRadii(positions: Float64Array): void {
    for (let i = 0; i < atomCount; i++) {
      let integral = 0;
      for (let j = 0; j < atomCount; j++) {
        if (j !== i) integral += descreening(distanceBetween(positions, i, j), innerRadii[i], screenRadii[j]);
      }
      const psi = integral * innerRadii[i];
      const tanh = Math.tanh(psi * (OBC2.alpha - psi * (OBC2.beta - psi * OBC2.gamma)));
      const slope = OBC2.alpha - psi * (2 * OBC2.beta - 3 * psi * OBC2.gamma);
      bornRadii[i] = 1 / (1 / innerRadii[i] - tanh / radii[i]);
      radiusByIntegral[i] = (bornRadii[i] ** 2 * (1 - tanh * tanh) * slope * innerRadii[i]) / radii[i];
    }
  }

  /** The energy (Still et al. 1990), with the forces at fixed Born radii. */
  function polarize(positions: Float64Array, forces: Float64Array): number {
    let energy = 0;
    for (let i = 0; i < atomCount; i++) {
      const surface = OBC2.surface * (radii[i] + OBC2.probeRadius) ** 2 * (radii[i] / bornRadii[i]) ** 6;
      const self = (-0.5 * OBC2.screening * charges[i] ** 2) / bornRadii[i];
      energy += surface + self;
      energyByRadius[i] = -(6 * surface + self) / bornRadii[i];
      for (let j = 0; j < i; j++) {
        const r2 = distanceBetween(positions, i, j) ** 2;
        const product = bornRadii[i] * bornRadii[j];
        const decay = Math.exp(-r2 / (4 * product));
        const effective2 = r2 + product * decay;
        const pairEnergy = (-OBC2.screening * charges[i] * charges[j]) / Math.sqrt(effective2);
        const byProduct = (-0.5 * pairEnergy * decay * (1 + r2 / (4 * product))) / effective2;
        energy += pairEnergy;
        energyByRadius[i] += byProduct * bornRadii[j];
        energyByRadius[j] += byProduct * bornRadii[i];
        pushAlong(positions, forces, i, j, (pairEnergy * (1 - decay / 4)) / effective2);
      }
    }
    return energy;
  }

  function pushByRadii(positions: Float64Array, forces: Float64Array): void {
    for (let i = 0; i < atomCount; i++) {
      const energyByIntegral = energyByRadius[i] * radiusByIntegral[i];
      for (let j = 0; j < atomCount; j++) {
        if (j === i) continue;
        const r = distanceBetween(positions, i, j);
        pushAlong(
          positions,
          forces,
          i,
          j,
          (-energyByIntegral * descreeningSlope(r, innerRadii[i], screenRadii[j])) / r,
        );
      }
    }
  }

  return ({ positions, forces }, tally) => {
    findBornRadii(positions);
    tally.solvation += polarize(positions, forces);
    pushByRadii(positions, forces);
  };
}

/** The integral of 1 / (4 pi s^4) over a sphere of radius `screen` at distance r, outside `radius` (Hawkins et al. 1995). */
function descreening(r: number, radius: number, screen: number): number {
  if (radius >= r + screen) return 0;
  const l = 1 / Math.max(radius, Math.abs(r - screen));
  const u = 1 / (r + screen);
  const engulfed = radius < screen - r ? 1 / radius - l : 0;
  return 0.5 * (l - u + 0.25 * (r - (screen * screen) / r) * (u * u - l * l) + (0.5 * Math.log(u / l)) / r) + engulfed;
}

function descreeningSlope(r: number, radius: number, screen: number): number {
  if (radius >= r + screen) return 0;
  const l = 1 / Math.max(radius, Math.abs(r - screen));
  const u = 1 / (r + screen);
  return 0.125 * (1 + (screen / r) ** 2) * (u * u - l * l) - (0.25 * Math.log(u / l)) / (r * r);
}

function pushAlong(positions: Float64Array, forces: Float64Array, i: number, j: number, scale: number): void {
  const x = positions[3 * j] - positions[3 * i];
  const y = positions[3 * j + 1] - positions[3 * i + 1];
  const z = positions[3 * j + 2] - positions[3 * i + 2];
  pushApart(forces, 3 * i, 3 * j, scale, x, y, z);
}
