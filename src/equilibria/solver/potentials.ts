/** Method II: every reaction is at equilibrium all along, and the potentials τ move until the balances hold. */

import type { Mixture } from './mixture.ts';
import type { Balance } from './tableau.ts';

const MAX_ITERATIONS = 500;
/** In ln c. Convergence is quadratic, so a step this small leaves only rounding. */
const LAST_STEP = 1e-9;
/** In ln c. Below this, Newton's step is taken as it is. */
const TRUSTED_STEP = 0.5;
/** Left out of a line search, where the rounding of a settled major species would drown out the traces. */
const SETTLED_STEP = 1e-7;

export function solveByPotentials(mixture: Mixture): void {
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    mixture.iterations++;
    // Equation (23) at first; later it clears the rounding that long moves leave.
    for (const row of mixture.formations) mixture.lnConcentrations[row.species] += mixture.affinity(row);
    mixture.rebase();
    const step = newtonStep(mixture);
    const size = Math.max(0, ...step.map(Math.abs));
    if (size < TRUSTED_STEP) {
      move(mixture, changesFor(mixture, step), 1);
      if (size < LAST_STEP) return;
      continue;
    }
    // These searches take the place of the damping (22), which comes down by only a factor of two in each iteration.
    const direction = step.map((part) => (Math.abs(part) < SETTLED_STEP ? 0 : part / size));
    if (Number.isFinite(size)) searchAlong(mixture, direction);
    for (const own of step.keys()) {
      const alone = step.map((_, n) => Number(n === own));
      searchAlong(mixture, alone);
    }
  }
  mixture.giveUp();
}

/** σ Δτ = T − Q C, equation (20). */
function newtonStep(mixture: Mixture): Float64Array {
  const shortfall = (balance: Balance): number => mixture.relativeTotal(balance) - weigh(mixture, balance, () => 1);
  return mixture.solveLinear(balanceJacobian(mixture), mixture.balances.map(shortfall));
}

/** σ = Q diag(C) Q' of equation (19), with each row divided by the concentration of its basis species. */
function balanceJacobian(mixture: Mixture): Float64Array {
  const { balances } = mixture;
  return Float64Array.from(
    balances.flatMap((balance) => balances.map(({ weights }) => weigh(mixture, balance, (n) => weights[n]))),
  );
}

/** Σ q C factor over the solutes, divided by the concentration of the basis species. */
function weigh(mixture: Mixture, { species, weights }: Balance, factor: (solute: number) => number): number {
  let sum = 0;
  for (const solute of mixture.solutes) {
    if (weights[solute] !== 0) sum += weights[solute] * factor(solute) * mixture.ratio(solute, species);
  }
  return sum;
}

/** Δ ln C = Q' Δτ, equation (18). */
function changesFor({ balances, lnConcentrations }: Mixture, step: Float64Array): Float64Array {
  return lnConcentrations.map((_, n) => balances.reduce((sum, { weights }, b) => sum + weights[n] * step[b], 0));
}

function move({ solutes, lnConcentrations }: Mixture, changes: Float64Array, length: number): void {
  for (const solute of solutes) lnConcentrations[solute] += length * changes[solute];
}

/** To first order, what becomes of small changes `pushes` in ln C once the potentials have restored the balances. */
export function rebalance(mixture: Mixture, pushes: Float64Array): Float64Array {
  const upsets = mixture.balances.map((balance) => -weigh(mixture, balance, (solute) => pushes[solute]));
  const changes = changesFor(mixture, mixture.solveLinear(balanceJacobian(mixture), upsets));
  return changes.map((change, species) => change + pushes[species]);
}

/** exp(lnSize + rate t) */
interface Term {
  readonly lnSize: number;
  readonly rate: number;
}

/**
 * Moves the potentials along `direction` to where the balances, combined in the same proportions, hold. That is the
 * lowest point on the line of the convex function Σ C − T·τ, whose minimum is the equilibrium.
 */
function searchAlong(mixture: Mixture, direction: Float64Array): void {
  const changes = changesFor(mixture, direction);
  const total = mixture.balances.reduce((sum, balance, b) => sum + balance.total * direction[b], 0);
  const [rising, falling]: Term[][] = [[], []];
  for (const solute of mixture.solutes) {
    const rate = changes[solute];
    const lnSize = Math.log(Math.abs(rate)) + mixture.lnConcentrations[solute];
    if (rate !== 0) (rate > 0 ? rising : falling).push({ lnSize, rate });
  }
  if (total !== 0) (total < 0 ? rising : falling).push({ lnSize: Math.log(Math.abs(total)), rate: 0 });
  if (rising.length > 0 && falling.length > 0) move(mixture, changes, crossing(rising, falling));
}

const MAX_CROSSING_STEPS = 60;
const CROSSING_TOLERANCE = 1e-3;
/** In ln c. */
const LONGEST_MOVE = 1000;

/** The t at which two sums of exponentials meet. Their logarithms are nearly straight, so Newton's method is quick. */
function crossing(rising: readonly Term[], falling: readonly Term[]): number {
  let [low, high, t] = [-LONGEST_MOVE, LONGEST_MOVE, 0];
  for (let step = 0; step < MAX_CROSSING_STEPS; step++) {
    const [up, down] = [sumAt(rising, t), sumAt(falling, t)];
    const gap = up.lnSize - down.lnSize;
    if (Math.abs(gap) < CROSSING_TOLERANCE) break;
    if (gap > 0) high = t;
    else low = t;
    const next = t - gap / (up.rate - down.rate);
    t = next > low && next < high ? next : (low + high) / 2;
  }
  return t;
}

/** The single exponential that touches the sum at t. */
function sumAt(terms: readonly Term[], t: number): Term {
  const largest = terms.reduce((most, { lnSize, rate }) => Math.max(most, lnSize + rate * t), Number.NEGATIVE_INFINITY);
  let [sum, slope] = [0, 0];
  for (const { lnSize, rate } of terms) {
    const share = Math.exp(lnSize + rate * t - largest);
    sum += share;
    slope += share * rate;
  }
  return { lnSize: largest + Math.log(sum), rate: slope / sum };
}
