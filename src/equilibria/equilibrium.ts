import { innerProduct } from '../math/arrays.ts';
import type { Chemistry } from './chemistry.ts';
import { equilibrateActivities, ionicStrength, lnConcentrationOf, saltEffect } from './solver/activities.ts';
import { Mixture } from './solver/mixture.ts';
import { rebalance } from './solver/potentials.ts';
import { equilibratePhases } from './solver/solids.ts';

/** Each array has one entry for each species. */
export interface Equilibrium {
  /** In mol/L, for solids too. Zero for solvent, gases and solids in excess, whose amounts are not followed. */
  readonly concentrations: Float64Array;
  /** For a solid that is not present, its saturation index. Minus infinity for what cannot form. */
  readonly logActivities: Float64Array;
  readonly logGammas: Float64Array;
  /** In mol/L. */
  readonly ionicStrength: number;
  readonly iterations: number;
  /** How the dissolved species answer to the log K of one reaction. */
  derivatives(reaction: number): Derivatives;
}

export interface Derivatives {
  readonly logConcentrations: Float64Array;
  readonly logActivities: Float64Array;
}

export function solveEquilibrium(chemistry: Chemistry): Equilibrium {
  const mixture = new Mixture(chemistry);
  equilibratePhases(mixture);
  if (chemistry.davies) equilibrateActivities(mixture, chemistry.davies);
  const each = (value: (species: number) => number): Float64Array => mixture.lnGammas.map((_, n) => value(n));
  return {
    concentrations: each((n) => mixture.solids.get(n) ?? Math.exp(lnConcentrationOf(mixture, n))),
    logActivities: each((n) => lnActivityOrSaturation(mixture, n) / Math.LN10),
    logGammas: each((n) => mixture.lnGammas[n] / Math.LN10),
    ionicStrength: ionicStrength(mixture),
    iterations: mixture.iterations,
    derivatives: (reaction) => differentiate(mixture, reaction),
  };
}

function lnActivityOrSaturation(mixture: Mixture, species: number): number {
  const { held, species: all } = mixture.chemistry;
  if (all[species].phase !== 'solid' || held.has(species) || mixture.solids.has(species)) {
    return mixture.lnActivity(species);
  }
  const row = mixture.rows.find((row) => row.species === species);
  return row ? mixture.affinity(row) : Number.NEGATIVE_INFINITY;
}

/** By the implicit function theorem: a constant pushes the species formed with it, and the balances push back. */
function differentiate(mixture: Mixture, reaction: number): Derivatives {
  const pushes = new Float64Array(mixture.lnGammas.length);
  for (const { species, recipe } of mixture.formations) pushes[species] = recipe[reaction];
  const direct = rebalance(mixture, pushes);
  const { davies } = mixture.chemistry;
  if (!davies) return { logConcentrations: direct, logActivities: direct };

  const salt = saltEffect(mixture, davies, ionicStrength(mixture));
  const strengthChange = ionicStrength(mixture, direct) / (1 - ionicStrength(mixture, salt.lnC));
  const logConcentrations = direct.map((change, n) => change + strengthChange * salt.lnC[n]);
  const logActivities = logConcentrations.map((change, n) => change + strengthChange * salt.lnGammas[n]);
  return { logConcentrations, logActivities };
}

/** The largest miss of any reaction among species that are present, in log K. */
export function massActionError({ reactions }: Chemistry, { logActivities }: Equilibrium): number {
  const misses = reactions.map(({ coefficients, logK }) => {
    const involved = logActivities.map((value, n) => (coefficients[n] === 0 ? 0 : value));
    return Math.abs(innerProduct(coefficients, involved) - logK);
  });
  return Math.max(0, ...misses.filter(Number.isFinite));
}
