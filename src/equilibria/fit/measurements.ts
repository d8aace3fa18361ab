/** What the columns of a table mean: how each sample was made up, and what was read from it. */

import type { NumberTable } from '../../formats/number-table.ts';
import { quote } from '../../formats/text.ts';
import type { Axis } from '../../model/chart.ts';
import { InputError } from '../../model/errors.ts';
import { type Chemistry, protonOf, type SignalKind, withHeld, withTitrant, withTotal } from '../chemistry.ts';
import { CONCENTRATION, factorOf, POTENTIAL, type Units, VOLUME } from '../text/quantities.ts';
import { isSameSpecies, parseSpecies, typeset } from '../text/species.ts';

export interface Signal {
  readonly kind: SignalKind;
  readonly label: string;
  /** In nm. */
  readonly wavelength?: number;
  /** One for each sample; NaN where nothing was read. Potentials are in mV. */
  readonly values: readonly number[];
}

export interface Measurements {
  readonly file: string;
  /** The condition that the readings are plotted against. */
  readonly axis: Axis;
  readonly x: readonly number[];
  readonly signals: readonly Signal[];
  /** The headings of the columns that mean nothing to the fit. */
  readonly unused: readonly string[];
  /** The mixture of one row. */
  sample(chemistry: Chemistry, row: number): Chemistry;
}

interface Column {
  readonly role: 'volume' | 'total' | SignalKind;
  readonly heading: string;
  readonly values: readonly number[];
  readonly species?: number;
  readonly wavelength?: number;
}

const HEADINGS_HELP = 'such as V (mL), pH, E (mV), A 430 or total L (mM)';

export function readMeasurements(table: NumberTable, chemistry: Chemistry): Measurements {
  const { file, headings, headingLine } = table;
  const refuse = (message: string, line = headingLine): never => {
    throw new InputError(message, { file, line });
  };
  const found = headings.map((_, index) => readColumn(table, index, chemistry));
  const columns = found.filter((column) => column !== undefined);
  const has = (...roles: Column['role'][]): boolean => columns.some(({ role }) => roles.includes(role));
  // The pH is what was set if something else was read at it, and no burette set it.
  const isPHSet = !has('volume') && has('absorbance', 'potential');
  const conditions = columns
    .filter(({ role }) => role === 'total' || role === 'volume' || (role === 'pH' && isPHSet))
    .sort((a, b) => Number(a.role === 'volume') - Number(b.role === 'volume'));
  const signals = columns.filter((column) => !conditions.includes(column)).map(toSignal);
  if (conditions.length === 0 || signals.length === 0) {
    const missing = signals.length === 0 ? 'what was measured' : 'what was varied';
    refuse(`No column says ${missing}. Expected headings ${HEADINGS_HELP}; found ${headings.map(quote).join(', ')}.`);
  }
  if (has('volume') && !chemistry.titration) refuse('Volumes need a "titrant" and a "sample" line with the reactions.');
  if (has('pH') && protonOf(chemistry) < 0) refuse('There is a column of pH, but no reaction has H+.');
  for (const [n, { heading, values, role, species }] of conditions.entries()) {
    const twin = conditions.slice(0, n).find((other) => other.role === role && other.species === species);
    if (twin) refuse(`The columns ${quote(twin.heading)} and ${quote(heading)} give the same thing.`);
    const bad = values.findIndex((value) => Number.isNaN(value) || (value < 0 && role !== 'pH'));
    if (bad >= 0)
      refuse(`${quote(heading)} is ${values[bad] < 0 ? 'negative' : 'empty'} in this row.`, table.lines[bad]);
  }
  const along = conditions.reduce((a, b) => (new Set(b.values).size >= new Set(a.values).size ? b : a));
  return {
    file,
    axis: axisOf(along, chemistry),
    x: along.values,
    signals,
    unused: headings.filter((heading, n) => heading !== '' && !found[n]),
    sample: (base, row) => conditions.reduce((mixture, column) => impose(mixture, column, row), base),
  };
}

function readColumn(table: NumberTable, index: number, chemistry: Chemistry): Column | undefined {
  const heading = table.headings[index];
  const spaced = heading.replaceAll('_', ' ');
  const [, name, unit = ''] =
    /^(.+?)(?:\s*[([/]|,? (?:in )?)\s*([mµμun]?(?:l|v|m|mol\/l)|[cd]m[3³]|au)\s*[)\]]?$/i.exec(spaced) ??
      /^(.+?) \(([^\s()]+)[^()]*\)$/.exec(spaced) ?? [spaced, spaced];
  const values = (units: Units): number[] => {
    const factor = placed(table, () => factorOf(unit, units));
    return table.column(index).map((value) => value * factor);
  };
  if (/^p\s?h$/i.test(name)) return { role: 'pH', heading, values: table.column(index) };
  const total = /^(?:total |c\(|c |\[)(.+?)$/i.exec(name)?.[1];
  const species = findSpecies(chemistry, total ? [total, total.slice(0, -1)] : [name], total ? '' : unit);
  if (species >= 0) return { role: 'total', heading, species, values: values(CONCENTRATION) };
  if (/^(v|vol\.?|volume|titrant|ml)(\b.*)?$/i.test(name)) return { role: 'volume', heading, values: values(VOLUME) };
  if (/^(e|emf|u|potential|mv)(\b.*)?$/i.test(name)) return { role: 'potential', heading, values: values(POTENTIAL) };
  const light = /^(?:a|abs\.?|absorbance|od)?\s*(?:at )?[([]?(\d{3,4}(?:[.,]\d+)?)?\s*(?:nm)?[)\]]?(?: \(au\))?$/i.exec(
    spaced,
  );
  if (light && heading !== '') {
    const wavelength = light[1] ? Number(light[1].replace(',', '.')) : undefined;
    return { role: 'absorbance', heading, wavelength, values: table.column(index) };
  }
  if (!total) return undefined;
  return placed(table, () => {
    throw new InputError(`The column ${quote(heading)} names no species of the reactions.`);
  });
}

/** A bare name counts only with a unit of concentration, since A and E are species as well as readings. */
function findSpecies({ species }: Chemistry, names: readonly string[], unit: string): number {
  if (names.length === 1 && !Object.hasOwn(CONCENTRATION, unit.toLowerCase())) return -1;
  return species.findIndex((known) => names.some((name) => spells(name, known)));
}

function spells(name: string, known: Chemistry['species'][number]): boolean {
  try {
    return isSameSpecies(parseSpecies(name), known);
  } catch {
    return false;
  }
}

/** Gives a complaint about a heading its place. */
function placed<Result>({ file, headingLine }: NumberTable, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { file, line: headingLine }) : error;
  }
}

function toSignal({ role, heading, wavelength, values }: Column): Signal {
  const label = role === 'potential' ? 'E' : wavelength ? `${wavelength} nm` : heading;
  return { kind: role as SignalKind, label, wavelength, values };
}

function axisOf({ role, species }: Column, chemistry: Chemistry): Axis {
  if (species !== undefined) return { label: `Total ${typeset(chemistry.species[species])}`, unit: 'M' };
  return role === 'pH' ? { label: 'pH', unit: '' } : { label: 'Titrant added', unit: 'mL' };
}

function impose(chemistry: Chemistry, { role, species, values }: Column, row: number): Chemistry {
  if (species !== undefined) return withTotal(chemistry, species, values[row]);
  if (role === 'pH') return withHeld(chemistry, protonOf(chemistry), -values[row]);
  return chemistry.titration ? withTitrant(chemistry, chemistry.titration, values[row]) : chemistry;
}
