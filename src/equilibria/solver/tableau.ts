/**
 * The stoichiometric matrix in the form (24) of Kostrowicki and Liwo (1983): each row forms one species of its own
 * from the species that have no row, the basis. Equation numbers in this folder are that paper's.
 */

import type { Reaction } from '../chemistry.ts';

export interface Row {
  /** The species that this row forms, with coefficient 1, and that no other row has; -1 if there is none. */
  species: number;
  readonly coefficients: Float64Array;
  /** How many times each of the reactions as written goes into this row. */
  readonly recipe: Float64Array;
}

/** Coefficients are ratios of small whole numbers, so what is left of a difference below this share is rounding. */
const CANCELLED = 1e-10;

export function rowsOf(reactions: readonly Pick<Reaction, 'coefficients'>[]): Row[] {
  return reactions.map(({ coefficients }, n) => ({
    species: -1,
    coefficients: Float64Array.from(coefficients),
    recipe: Float64Array.from(reactions, (_, other) => Number(other === n)),
  }));
}

/** Makes `row` the one that forms `species`, and takes that species out of all others. */
export function pivot(rows: readonly Row[], row: Row, species: number): void {
  const divisor = row.coefficients[species];
  row.species = species;
  if (divisor !== 1) {
    for (const part of [row.coefficients, row.recipe]) for (let n = 0; n < part.length; n++) part[n] /= divisor;
  }
  for (const other of rows) {
    const factor = other.coefficients[species];
    if (other === row || factor === 0) continue;
    subtract(other.coefficients, factor, row.coefficients);
    subtract(other.recipe, factor, row.recipe);
  }
}

function subtract(target: Float64Array, factor: number, source: Float64Array): void {
  for (let n = 0; n < target.length; n++) {
    const difference = target[n] - factor * source[n];
    target[n] = Math.abs(difference) < CANCELLED * Math.abs(target[n]) ? 0 : difference;
  }
}

/** Gives rows to the species that come first in `order`, which leaves those that come last as the basis. */
export function rebase(rows: readonly Row[], order: readonly number[]): void {
  const open = [...rows];
  for (const species of order) {
    let at = open.findIndex((row) => row.species === species);
    if (at < 0) at = open.findIndex((row) => row.coefficients[species] !== 0);
    if (at >= 0) pivot(rows, open.splice(at, 1)[0], species);
  }
  for (const row of open) row.species = -1;
}

/** One row of the balance matrix Q, with its constant T: Σ weights × amounts = total, whatever reacts. */
export interface Balance {
  /** The basis species that is counted. */
  readonly species: number;
  readonly weights: Float64Array;
  readonly total: number;
}

/**
 * Equation (6). The total is summed afresh from what was put in, never carried over from another basis, so that the
 * balance of a trace species does not inherit the rounding of a major one.
 */
export function balanceOf(rows: readonly Row[], species: number, totals: readonly number[]): Balance {
  const weights = new Float64Array(totals.length);
  weights[species] = 1;
  for (const row of rows) weights[row.species] = -row.coefficients[species];
  let [total, size] = [0, 0];
  for (let n = 0; n < totals.length; n++) {
    total += weights[n] * totals[n];
    size += Math.abs(weights[n] * totals[n]);
  }
  return { species, weights, total: Math.abs(total) < 8 * Number.EPSILON * size ? 0 : total };
}
