import { addScaled } from '../../math/arrays.ts';
import type { Chemistry } from '../chemistry.ts';
import { pivot, type Row, rebase, rowsOf } from './tableau.ts';

export interface FirstState {
  /** The reactions that can run. */
  readonly rows: Row[];
  /** They keep every balance, and are zero only for species that cannot form at all. */
  readonly amounts: Float64Array;
}

/**
 * Solves the inequalities (38) by running, part of the way, reactions that make missing species out of present ones.
 * Where the paper falls back on eliminating inequalities, this exchanges basis species by Bland's least-index rule,
 * which ends either with such a reaction or with a balance that proves some species cannot form.
 */
export function firstState({ reactions, totals, held }: Chemistry): FirstState {
  const amounts = Float64Array.from(totals);
  let rows = rowsOf(reactions);
  for (;;) {
    const missing = [...amounts.keys()].filter((species) => amounts[species] === 0 && !held.has(species));
    rebase(rows, missing);
    const target = rows.find((row) => row.species >= 0);
    if (!target) return { rows, amounts };
    const lacking = findLacking(rows, target, missing);
    if (lacking === undefined) runPartWay(target, amounts, held);
    else rows = rows.filter((row) => row.coefficients[lacking] === 0);
  }
}

/** Recombines the rows until `target` uses up nothing that is missing, or returns what it needs and none can make. */
function findLacking(rows: readonly Row[], target: Row, missing: readonly number[]): number | undefined {
  for (;;) {
    const needed = missing.find((species) => target.coefficients[species] < 0);
    if (needed === undefined) return undefined;
    const makers = rows.filter((row) => row.coefficients[needed] > 0);
    if (makers.length === 0) return needed;
    pivot(rows, makers.toSorted((a, b) => a.species - b.species)[0], needed);
  }
}

/** Equation (43), with α = 1/2. */
function runPartWay({ coefficients }: Row, amounts: Float64Array, held: Chemistry['held']): void {
  const limits = Array.from(coefficients, (coefficient, species) =>
    coefficient < 0 && !held.has(species) ? amounts[species] / -coefficient : 1,
  );
  addScaled(amounts, Math.min(1, ...limits) / 2, coefficients);
}
