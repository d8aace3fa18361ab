/** Which solids are present: an active-set search in which no amount goes negative and the free energy only falls. */

import { InputError } from '../../model/errors.ts';
import { solveByExtents } from './extents.ts';
import type { Mixture } from './mixture.ts';
import { solveByPotentials } from './potentials.ts';
import { balanceOf, type Row } from './tableau.ts';

const METHODS = { II: solveByPotentials, III: solveByExtents };
const MAX_CHANGES = 500;
/** An affinity below this counts as saturation. */
const SATURATED = 1e-9;

/** Brings the mixture to equilibrium at the activity coefficients that it has. */
export function equilibratePhases(mixture: Mixture): void {
  for (let change = 0; change < MAX_CHANGES; change++) {
    mixture.rebase();
    if (convertSolids(mixture)) continue;
    const before = mixture.lnConcentrations.slice();
    METHODS[mixture.chemistry.method](mixture);
    if (!updateSolids(mixture, before) && !precipitate(mixture)) return;
  }
  mixture.giveUp();
}

/** A reaction among species of fixed activity alone has no equilibrium: it runs until a solid is used up. */
function convertSolids(mixture: Mixture): boolean {
  const { solids, chemistry } = mixture;
  const row = mixture.rows.find(
    (row) =>
      solids.has(row.species) || (chemistry.held.has(row.species) && Math.abs(mixture.affinity(row)) > SATURATED),
  );
  if (!row) return false;
  const direction = mixture.affinity(row) > SATURATED ? 1 : -1;
  const changes = new Map([...solids.keys()].map((solid) => [solid, direction * row.coefficients[solid]]));
  if (runUntilUsedUp(mixture, changes) === undefined) throw endlessReaction(mixture, row);
  return true;
}

function endlessReaction({ chemistry }: Mixture, { coefficients, recipe }: Row): InputError {
  const names = chemistry.species.filter((_, n) => coefficients[n] !== 0).map(({ name }) => name);
  const lines = chemistry.reactions.filter((_, n) => recipe[n] !== 0).map(({ line }) => line);
  return new InputError(
    `The activities of ${names.join(', ')} are all fixed, at values that the reactions (line ${lines.join(', ')}) ` +
      'do not allow together. Give one of them a total instead.',
    { file: chemistry.file, line: lines[0] },
  );
}

/** Changes the solids in the given proportions until the first is gone, and returns how far that was. */
function runUntilUsedUp(mixture: Mixture, changes: ReadonlyMap<number, number>): number | undefined {
  const { solids } = mixture;
  const [first] = [...solids]
    .map(([solid, amount]) => ({ solid, extent: amount / -(changes.get(solid) ?? 0) }))
    .filter(({ solid }) => (changes.get(solid) ?? 0) < 0)
    .sort((a, b) => a.extent - b.extent);
  if (!first) return undefined;
  for (const [solid, amount] of solids) {
    solids.set(solid, Math.max(0, amount + first.extent * (changes.get(solid) ?? 0)));
  }
  solids.delete(first.solid);
  mixture.dissolvedSolids.add(first.solid);
  return first.extent;
}

/** The solids get what the solution leaves. If that is less than nothing, goes back to where one ran out: true. */
function updateSolids(mixture: Mixture, before: Float64Array): boolean {
  const { solids, solutes, lnConcentrations, rows, chemistry } = mixture;
  // A very soluble solid, taken as present, can ask for more than a double holds.
  const lnScale = Math.max(0, ...lnConcentrations.map((value) => value - 300));
  const left = [...solids].map(([solid, old]) => {
    const { weights, total } = balanceOf(rows, solid, chemistry.totals);
    const dissolved = solutes.reduce((sum, n) => sum + weights[n] * Math.exp(lnConcentrations[n] - lnScale), 0);
    return { solid, old: old * Math.exp(-lnScale), amount: total * Math.exp(-lnScale) - dissolved };
  });
  if (left.every(({ amount }) => amount >= 0)) {
    for (const { solid, amount } of left) solids.set(solid, amount * Math.exp(lnScale));
    return false;
  }
  const extent = runUntilUsedUp(mixture, new Map(left.map(({ solid, old, amount }) => [solid, amount - old]))) ?? 0;
  const lnShare = Math.log(extent) - lnScale;
  for (const n of solutes) {
    lnConcentrations[n] = lnSum(before[n] + Math.log1p(-Math.exp(lnShare)), lnConcentrations[n] + lnShare);
  }
  return true;
}

const lnSum = (a: number, b: number): number => Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

/** Admits the most supersaturated solid, if there is one. */
function precipitate(mixture: Mixture): boolean {
  const [row] = mixture.rows
    .filter((row) => mixture.dissolvedSolids.has(row.species) && mixture.affinity(row) > SATURATED)
    .sort((a, b) => mixture.affinity(b) - mixture.affinity(a));
  if (!row) return false;
  mixture.dissolvedSolids.delete(row.species);
  mixture.solids.set(row.species, 0);
  return true;
}
