/** Inside the engine everything is in nm, ps, amu, kJ/mol, e and radians. A factor `A_PER_B` turns B into A. */

/** kJ/mol/K */
export const BOLTZMANN = 0.00831446261815324;
/** 1 / (4 pi epsilon0), in kJ/mol nm/e^2 */
export const COULOMB = 138.935457644;

export const NM_PER_ANGSTROM = 0.1;
export const PS_PER_FS = 1e-3;
export const PS_PER_NS = 1e3;
export const KJ_PER_KCAL = 4.184;
export const RADIANS_PER_DEGREE = Math.PI / 180;
export const BAR_PER_KJ_MOL_NM3 = 16.6053906717;
export const G_CM3_PER_AMU_NM3 = 1.66053906717e-3;

/** Simulation speed, from picoseconds simulated in so many milliseconds of wall time. */
export function nanosecondsPerDay(simulatedPs: number, elapsedMs: number): number {
  return (simulatedPs / PS_PER_NS) * (86_400_000 / elapsedMs);
}
