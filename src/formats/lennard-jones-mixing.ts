/** Holonome keeps c6 and c12 for every pair of types; other engines want a mixing rule. These find the way back. */

import {
  dispersionAndRepulsion,
  type LennardJonesTable,
  mixLorentzBerthelot,
  type SigmaEpsilon,
} from '../model/system.ts';

export interface Coefficients {
  readonly c6: number;
  readonly c12: number;
}

/** Files keep eight digits or so, which is as closely as their tables follow a rule. */
const TOLERANCE = 1e-6;

export const nearlyEqual = (a: number, b: number): boolean => Math.abs(a - b) <= TOLERANCE * Math.abs(b);

export function coefficientsAt({ typeCount, c6, c12 }: LennardJonesTable, i: number, j: number): Coefficients {
  return { c6: c6[i * typeCount + j], c12: c12[i * typeCount + j] };
}

/** Pure repulsion and pure attraction have no sigma and epsilon. */
export const hasSigmaEpsilon = ({ c6, c12 }: Coefficients): boolean => (c6 > 0 && c12 > 0) || (c6 === 0 && c12 === 0);

/** Zeros where there are none. */
export function sigmaEpsilonOf({ c6, c12 }: Coefficients): SigmaEpsilon {
  return c6 > 0 && c12 > 0 ? { sigma: (c12 / c6) ** (1 / 6), epsilon: c6 ** 2 / (4 * c12) } : { sigma: 0, epsilon: 0 };
}

export const MIXING_RULES = {
  lorentzBerthelot: (a: Coefficients, b: Coefficients): Coefficients =>
    dispersionAndRepulsion(mixLorentzBerthelot(sigmaEpsilonOf(a), sigmaEpsilonOf(b))),
  geometric: (a: Coefficients, b: Coefficients): Coefficients => ({
    c6: Math.sqrt(a.c6 * b.c6),
    c12: Math.sqrt(a.c12 * b.c12),
  }),
};

/** The pairs among `types`, as positions in that list, whose entry is not what the rule makes of the diagonal. */
export function exceptionsToRule(
  table: LennardJonesTable,
  types: readonly number[],
  rule: keyof typeof MIXING_RULES,
): [number, number][] {
  const own = types.map((type) => coefficientsAt(table, type, type));
  return types.flatMap((a, i) =>
    types.slice(0, i + 1).flatMap((b, j): [number, number][] => {
      const [mixed, actual] = [MIXING_RULES[rule](own[i], own[j]), coefficientsAt(table, a, b)];
      return nearlyEqual(mixed.c6, actual.c6) && nearlyEqual(mixed.c12, actual.c12) ? [] : [[j, i]];
    }),
  );
}
