/** Method III: the balances hold all along, and the reactions run until each is at equilibrium. */

import type { Mixture } from './mixture.ts';
import type { Row } from './tableau.ts';

const MAX_ITERATIONS = 5000;
/** In ln c. Convergence is quadratic, so a step this small leaves only rounding. */
const LAST_STEP = 1e-9;
/** No basis species changes by more than this factor in a step: 1/w of equation (36), applied both ways. */
const LARGEST_FACTOR = 10;
const SHORTEST_STEP = 1e-12;

export function solveByExtents(mixture: Mixture): void {
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    mixture.iterations++;
    mixture.rebase();
    const rows = mixture.formations;
    const affinities = rows.map((row) => mixture.affinity(row));
    const step = mixture.solveLinear(reactionJacobian(mixture, rows), affinities);
    advance(mixture, rows, step);
    if (step.every((part) => Math.abs(part) < LAST_STEP)) return;
  }
  mixture.giveUp();
}

/** ρ = A diag(1/C) A' of equation (34), for extents that are measured in units of the species each row forms. */
function reactionJacobian(mixture: Mixture, rows: readonly Row[]): Float64Array {
  const entry = (row: Row, other: Row): number => {
    let sum = Number(row === other);
    for (const { species } of mixture.balances) {
      const product = row.coefficients[species] * other.coefficients[species];
      if (product !== 0) sum += product * mixture.ratio(other.species, species);
    }
    return sum;
  };
  return Float64Array.from(rows.flatMap((row) => rows.map((other) => entry(row, other))));
}

/**
 * Equations (32) and (35), but each formed species is multiplied by exp(step) rather than 1 + step. It can then fall
 * by any number of decades at once and stay positive. The basis takes up what the balances leave.
 */
function advance(mixture: Mixture, rows: readonly Row[], step: Float64Array): void {
  const { balances, lnConcentrations } = mixture;
  for (let length = 1; length > SHORTEST_STEP; length /= 2) {
    const factors = balances.map((balance) =>
      rows.reduce((left, { species }, n) => {
        if (balance.weights[species] === 0) return left;
        const lnRatio = lnConcentrations[species] + length * step[n] - lnConcentrations[balance.species];
        return left - balance.weights[species] * Math.exp(lnRatio);
      }, mixture.relativeTotal(balance)),
    );
    if (!factors.every((factor) => factor > 1 / LARGEST_FACTOR && factor < LARGEST_FACTOR)) continue;
    for (const [n, { species }] of rows.entries()) lnConcentrations[species] += length * step[n];
    for (const [n, { species }] of balances.entries()) lnConcentrations[species] += Math.log(factors[n]);
    return;
  }
  mixture.giveUp();
}
