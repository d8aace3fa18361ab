/** Species and equations as chemists write them. */

import { quote } from '../../formats/text.ts';
import { elementFromSymbol } from '../../model/elements.ts';
import { InputError } from '../../model/errors.ts';
import type { Phase, Species } from '../chemistry.ts';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻';
const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';
const PLAIN = '0123456789+-';
const PHASES: Readonly<Record<string, Phase>> = { aq: 'dissolved', s: 'solid', cr: 'solid', l: 'liquid', g: 'gas' };
/** The common ions in which a digit after a lone symbol counts atoms, and is not the charge. */
const POLYATOMIC = ['I3-', 'Br3-', 'N3-'];

const translate = (text: string, from: string, to: string): string =>
  Array.from(text, (letter) => to[from.indexOf(letter)] ?? letter).join('');

export function parseSpecies(name: string): Species {
  const [, body, label] = /^(.*?)\s*(?:\((aq|s|cr|l|g)\))?$/s.exec(name) ?? [];
  const [written, charge] = splitCharge(
    body.replace(/[⁰¹²³⁴-⁹]*[⁺⁻]$/, (up) => `^${translate(up, SUPERSCRIPTS, PLAIN)}`),
  );
  const formula = translate(written, SUBSCRIPTS, PLAIN);
  if (!/^[\p{L}([][\p{L}\d()[\]_.·'*:-]*$/u.test(formula) || formula.endsWith('-')) {
    const hint = /\s/.test(formula) ? ' Put " + " between species, and no space within one.' : '';
    throw new InputError(`Expected a species, such as H2PO4- or Fe^3+, but found ${quote(name)}.${hint}`);
  }
  if (formula === 'e' && charge === -1) return { name, formula, charge, phase: 'electron' };
  return { name, formula, charge, phase: PHASES[label] ?? (formula === 'H2O' && !charge ? 'liquid' : 'dissolved') };
}

function splitCharge(text: string): [formula: string, charge: number] {
  const patterns = [
    /^(?<formula>.+?)(?:\^\{?|\{)(?<size>\d*)(?<sign>[+-])\}?$/, // SO4^2-, SO4{2-}
    /^(?<formula>.+?)\^?(?<sign>[+-])(?<size>\d)$/, // SO4-2
    /^(?<formula>.+?)(?<sign>\+{2,}|-{2,})$/, // SO4--
    /^(?<formula>[A-Z][a-z]*|[A-Z]{4,}|.+\]|.+\d)(?<size>[2-9])(?<sign>[+-])$/, // Fe3+, EDTA4-, [FeCl4]2-, SO42-
    /^(?<formula>.+)(?<sign>[+-])$/, // NH4+
  ];
  const found = (POLYATOMIC.includes(text) ? patterns.slice(-1) : patterns).map(
    (pattern) => pattern.exec(text)?.groups,
  );
  const { formula = text, size, sign = '' } = found.find(Boolean) ?? {};
  return [formula, (sign.startsWith('-') ? -1 : 1) * (size ? Number(size) : sign.length)];
}

/** Spellings of one species, such as Fe2+, Fe+2 and Fe²⁺(aq), are the same. */
export function isSameSpecies(a: Species, b: Species): boolean {
  return a.formula === b.formula && a.charge === b.charge && a.phase === b.phase;
}

export const superscript = (text: string): string => translate(text, PLAIN, SUPERSCRIPTS);

/** With subscripts and superscripts, which shows how the name was understood: SO₄²⁻. */
export function typeset({ formula, charge, phase }: Species): string {
  const lowered = formula.replace(/(?<=[\p{L})\]])\d+/gu, (digits) => translate(digits, PLAIN, SUBSCRIPTS));
  const raised = charge === 0 ? '' : `${Math.abs(charge) === 1 ? '' : Math.abs(charge)}${charge > 0 ? '+' : '-'}`;
  const label = phase === 'solid' || phase === 'gas' ? `(${phase[0]})` : '';
  return lowered + superscript(raised) + label;
}

export interface Term {
  readonly count: number;
  readonly species: Species;
}

/** One side of an equation: "2 H+ + CO3^2-", "1/2 O2(g)". A plus that is a charge clings to its species. */
export function parseTerms(side: string): Term[] {
  return side
    .trim()
    .split(/\s+\+\s*|\+(?=[\p{L}[]|\d+\p{L})/u)
    .map((term) => {
      const [, above = '1', below = '1', name] = /^(?:(\d*\.?\d+)(?:\/([1-9]\d*))?\s*)?(.*)$/s.exec(term.trim()) ?? [];
      return { count: Number(above) / Number(below), species: parseSpecies(name) };
    });
}

export const ARROW = /<=>|<->|<-->|->|[=⇌⇄⇆↔→]/;

/** Of an equation, or one side of one, that has been read without error. */
export function typesetEquation(equation: string): string {
  const written = ({ count, species }: Term): string =>
    `${count === 1 ? '' : `${Number(count.toPrecision(3))} `}${typeset(species)}`;
  return equation
    .split(ARROW)
    .map((side) => parseTerms(side).map(written).join(' + '))
    .join(' ⇌ ');
}

/** The atoms in a formula by element, or undefined if it has an abbreviation in it, such as L or Ac-. */
export function atomsOf(formula: string): Map<string, number> | undefined {
  let flat = formula;
  for (let before = ''; flat !== before; ) {
    before = flat;
    flat = flat.replace(/[([]([^()[\]]*)[)\]](\d*)/, (_, group: string, times: string) =>
      group.replace(/([A-Z][a-z]*)(\d*)/g, (__, symbol, count) => symbol + Number(count || 1) * Number(times || 1)),
    );
  }
  if (!/^([A-Z][a-z]?\d*)+$/.test(flat)) return undefined;
  const atoms = new Map<string, number>();
  for (const [, symbol, count] of flat.matchAll(/([A-Z][a-z]?)(\d*)/g)) {
    if (!elementFromSymbol(symbol)) return undefined;
    atoms.set(symbol, (atoms.get(symbol) ?? 0) + Number(count || 1));
  }
  return atoms;
}
