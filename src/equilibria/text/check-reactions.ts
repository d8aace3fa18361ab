import { innerProduct } from '../../math/arrays.ts';
import type { Reaction, Species } from '../chemistry.ts';
import { pivot, type Row, rowsOf } from '../solver/tableau.ts';
import { atomsOf, typeset } from './species.ts';

export interface Problem {
  /** An error stops the calculation; a warning does not. */
  readonly severity: 'error' | 'warning';
  readonly line: number;
  readonly message: string;
}

/** Tables round log K to two decimals, so a cycle of reactions may miss by this much. */
const ROUNDING_OF_LOG_K = 0.02;
const NEGLIGIBLE = 1e-9;

const rounded = (value: number): number => Number(value.toFixed(4));
const signed = (value: number): string => `${value > 0 ? '+' : ''}${rounded(value)}`;

export function chargeProblems({ equation, line, coefficients }: Reaction, species: readonly Species[]): Problem[] {
  const side = (sign: number): number =>
    species.reduce((sum, { charge }, n) => sum + Math.max(0, sign * coefficients[n]) * charge, 0);
  if (Math.abs(side(-1) - side(1)) < NEGLIGIBLE) return [];
  const read = species.filter((_, n) => coefficients[n] !== 0).map(typeset);
  const message =
    `Charge is not balanced in ${equation}: ${signed(side(-1))} on the left, ${signed(side(1))} on the right. ` +
    `The species were read as ${read.join(', ')}; a ^ marks where a charge begins, as in FeOH^2+.`;
  return [{ severity: 'error', line, message }];
}

/** Only a warning, since a symbol may be an abbreviation. Water may be left out of an equation. */
export function atomProblems({ equation, line, coefficients }: Reaction, species: readonly Species[]): Problem[] {
  const gained = new Map<string, number>();
  for (const [n, { formula, phase }] of species.entries()) {
    if (coefficients[n] === 0 || phase === 'electron') continue;
    const atoms = atomsOf(formula);
    if (!atoms) return [];
    for (const [symbol, count] of atoms) gained.set(symbol, (gained.get(symbol) ?? 0) + coefficients[n] * count);
  }
  const isWater = Math.abs((gained.get('H') ?? 0) - 2 * (gained.get('O') ?? 0)) < NEGLIGIBLE;
  const unbalanced = [...gained]
    .filter(([symbol, count]) => Math.abs(count) > NEGLIGIBLE && !(isWater && (symbol === 'H' || symbol === 'O')))
    .map(([symbol]) => symbol);
  const message = `The atoms of ${unbalanced.join(' and ')} do not balance in ${equation}.`;
  return unbalanced.length > 0 ? [{ severity: 'warning', line, message }] : [];
}

/** Keeps each reaction that does not follow from those above it, and says of the others what they follow from. */
export function independentReactions(reactions: readonly Reaction[]): { kept: Reaction[]; problems: Problem[] } {
  const rows = rowsOf(reactions);
  const problems: Problem[] = [];
  for (const [n, row] of rows.entries()) {
    const species = row.coefficients.findIndex((coefficient) => coefficient !== 0);
    if (species >= 0) pivot(rows, row, species);
    else problems.push(dependence(reactions, reactions[n], row));
  }
  return { kept: reactions.filter((_, n) => rows[n].species >= 0), problems };
}

function dependence(reactions: readonly Reaction[], reaction: Reaction, { recipe }: Row): Problem {
  const { equation, line, logK } = reaction;
  const cycle = reactions.filter((_, n) => recipe[n] !== 0);
  const others = cycle.filter((other) => other !== reaction).map((other) => other.line);
  if (others.length === 0) return { severity: 'error', line, message: `Both sides of ${equation} are the same.` };
  const source = `${others.length > 1 ? 'lines' : 'line'} ${new Intl.ListFormat('en-GB').format(others.map(String))}`;
  const constants = reactions.map((other) => other.logK);
  const miss = innerProduct(recipe, constants);
  if (Math.abs(miss) > ROUNDING_OF_LOG_K + NEGLIGIBLE) {
    const message =
      `${equation} is inconsistent with ${source}, by which its log K is ${rounded(logK - miss)}, ` +
      `not ${rounded(logK)}. Remove one of these reactions.`;
    return { severity: 'error', line, message };
  }
  const follows = `${equation} is dependent: it follows from ${source}`;
  return cycle.some(({ fitted }) => fitted)
    ? { severity: 'error', line, message: `${follows}, so their constants cannot be fitted apart. Remove one.` }
    : { severity: 'warning', line, message: `${follows}, and is left out.` };
}
