import { type Chemistry, type Method, type Phase, protonOf } from './chemistry.ts';
import { solveEquilibrium } from './equilibrium.ts';

/** In mol/L. */
const DAVIES_LIMIT = 0.7;

/** Null stands for what has no meaning, such as the concentration of the solvent. */
export interface SpeciesReport {
  readonly name: string;
  readonly charge: number;
  readonly phase: Phase;
  /** In mol/L, for a solid too. */
  readonly concentration: number | null;
  readonly activity: number | null;
  readonly activityCoefficient: number | null;
  /** log (ion product / K) of a solid: 0 if it is present, negative if not. */
  readonly saturationIndex: number | null;
}

export interface Report {
  readonly species: readonly SpeciesReport[];
  readonly pH: number | null;
  /** In mol/L. */
  readonly ionicStrength: number;
  readonly activities: 'ideal' | 'Davies';
  readonly method: Method;
  readonly iterations: number;
  readonly warnings: readonly string[];
}

/** The equilibrium as the page and the command line show it. */
export function reportEquilibrium(chemistry: Chemistry): Report {
  const { concentrations, logActivities, logGammas, ionicStrength, iterations } = solveEquilibrium(chemistry);
  const { held, davies, method } = chemistry;
  const finite = (value: number | undefined): number | null => (Number.isFinite(value) ? Number(value) : null);
  const species = chemistry.species.map(({ name, charge, phase }, n) => ({
    name,
    charge,
    phase,
    concentration: phase === 'dissolved' || !held.has(n) ? concentrations[n] : null,
    activity: phase === 'solid' && !held.has(n) && concentrations[n] === 0 ? null : 10 ** logActivities[n],
    activityCoefficient: phase === 'dissolved' ? 10 ** logGammas[n] : null,
    saturationIndex: phase === 'solid' ? finite(logActivities[n]) : null,
  }));
  const warnings = [];
  if (davies && ionicStrength > DAVIES_LIMIT) {
    warnings.push(`The ionic strength is above ${DAVIES_LIMIT} M, where Davies' equation is only a rough guide.`);
  }
  const proton = protonOf(chemistry);
  if (proton >= 0 && concentrations[proton] === 0) {
    warnings.push('Nothing here can release H+. In water, add: H2O = H+ + OH-   log K = -14');
  }
  const pH = finite(-logActivities[proton]);
  return { species, pH, ionicStrength, activities: davies ? 'Davies' : 'ideal', method, iterations, warnings };
}
