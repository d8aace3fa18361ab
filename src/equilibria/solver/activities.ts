import { InputError } from '../../model/errors.ts';
import type { Davies } from '../chemistry.ts';
import type { Mixture } from './mixture.ts';
import { rebalance } from './potentials.ts';
import { equilibratePhases } from './solids.ts';

const MAX_ITERATIONS = 100;
const TOLERANCE = 1e-12;
/** In mol/L. No solution comes near it. */
const HIGHEST_IONIC_STRENGTH = 30;

/** ln γ of a singly charged ion, equation (29). */
function lnGamma({ a, b, c }: Davies, strength: number): number {
  return -a * Math.LN10 * (Math.sqrt(strength) / (1 + b * Math.sqrt(strength)) - c * strength);
}

/** The derivative of `lnGamma` by the ionic strength: twice D of equation (27). */
function lnGammaSlope({ a, b, c }: Davies, strength: number): number {
  return -a * Math.LN10 * (1 / (2 * Math.sqrt(strength) * (1 + b * Math.sqrt(strength)) ** 2) - c);
}

/** Of anything dissolved, held or not; minus infinity for other phases. */
export function lnConcentrationOf(mixture: Mixture, species: number): number {
  const { held, species: all } = mixture.chemistry;
  if (!held.has(species) || all[species].phase !== 'dissolved') return mixture.lnConcentrations[species];
  return mixture.lnActivity(species) - mixture.lnGammas[species];
}

/** I = ½ Σ z² C; or, given changes in ln C, the change that they make in I. */
export function ionicStrength(mixture: Mixture, changes?: Float64Array): number {
  const share = (n: number): number => Math.exp(lnConcentrationOf(mixture, n)) * (changes ? changes[n] : 1);
  return mixture.chemistry.species.reduce(
    (sum, { charge }, n) => (charge ? sum + (charge ** 2 * share(n)) / 2 : sum),
    0,
  );
}

/** The derivatives of ln γ and ln C by the ionic strength that goes into Davies' equation. */
export function saltEffect(
  mixture: Mixture,
  davies: Davies,
  strength: number,
): Record<'lnGammas' | 'lnC', Float64Array> {
  const slope = strength > 0 ? lnGammaSlope(davies, strength) : 0;
  const lnGammas = Float64Array.from(mixture.chemistry.species, ({ charge, phase }) =>
    phase === 'dissolved' ? charge ** 2 * slope : 0,
  );
  const pushes = lnGammas.map((change) => -change);
  return { lnGammas, lnC: rebalance(mixture, pushes) };
}

/**
 * Starts from the ideal solution, as the paper's remark 6 advises, and finds the ionic strength that reproduces
 * itself. The paper puts this into the matrix of method III; as an outer Newton iteration it serves both methods,
 * and a bracket keeps it from running away.
 */
export function equilibrateActivities(mixture: Mixture, davies: Davies): void {
  const { species, file } = mixture.chemistry;
  let [low, high, assumed] = [0, HIGHEST_IONIC_STRENGTH, Math.min(ionicStrength(mixture), 1)];
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    for (const [n, { charge, phase }] of species.entries()) {
      if (phase === 'dissolved') mixture.lnGammas[n] = charge ** 2 * lnGamma(davies, assumed);
    }
    equilibratePhases(mixture);
    const excess = ionicStrength(mixture) - assumed;
    if (Math.abs(excess) <= TOLERANCE * assumed) return;
    if (excess > 0) low = assumed;
    else high = assumed;
    const next = assumed + excess / (1 - ionicStrength(mixture, saltEffect(mixture, davies, assumed).lnC));
    assumed = next > low && next < high ? next : (low + high) / 2;
  }
  if (high < HIGHEST_IONIC_STRENGTH) mixture.giveUp();
  throw new InputError(`The ionic strength exceeds ${high} M, where Davies' equation means nothing.`, { file });
}
