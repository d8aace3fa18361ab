import { InstabilityError } from '../model/errors.ts';
import type { SolverLimits } from './solver.ts';

/** A solver that would need more than this is not merely slow: the step is at fault. */
const LOOSEST_OFFER = 1e-4;

/** The failure of a solver that stops at a relative `error`. If it came close, the way on is a tolerance it can meet. */
export function notConverged(
  message: string,
  atoms: readonly number[],
  error: number,
  { tighterThanSetting = 1 }: Readonly<SolverLimits>,
): InstabilityError {
  const constraintTolerance = Number(`1e${Math.ceil(Math.log10(10 * error * tighterThanSetting))}`);
  if (!(constraintTolerance <= LOOSEST_OFFER)) return new InstabilityError(message, atoms);
  return new InstabilityError(message, atoms, {
    label: `Loosen the constraint tolerance to ${constraintTolerance.toExponential()}`,
    settings: { constraintTolerance },
  });
}
