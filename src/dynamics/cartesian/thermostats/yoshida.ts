import type { RunSettings } from '../../simulation.ts';

const FOURTH = 1 / (2 - Math.cbrt(2));
/** Yoshida's (1990) solution A, outermost first. In the opposite order the same weights give only fourth order. */
const SIXTH = [0.78451361047756, 0.235573213359357, -1.17767998417887];

/** Steps of these lengths in turn raise a symmetric second-order scheme to the order named. */
export const YOSHIDA_WEIGHTS: Record<RunSettings['bathOrder'], readonly number[]> = {
  second: [1],
  fourth: [FOURTH, 1 - 2 * FOURTH, FOURTH],
  sixth: [...SIXTH, 1 - 2 * (SIXTH[0] + SIXTH[1] + SIXTH[2]), ...SIXTH.toReversed()],
};

/**
 * How much of the `remaining` time to cover with the next set of them, for a bath whose fastest rate is `rate`.
 * Near equilibrium it is all, and the step is reversible. After a jump of temperature or a rare large swing the
 * bath is stiff, and the backward steps would overflow.
 */
export function nextPiece(rate: number, remaining: number): number {
  return remaining / (Math.min(10_000, Math.ceil(2 * rate * remaining)) || 1);
}
