import { quote } from '../../formats/text.ts';
import { InputError } from '../../model/errors.ts';

/** The factor that turns a value in each unit, spelled in lower case, into one in the first. */
export type Units = Readonly<Record<string, number>>;

export const CONCENTRATION: Units = Object.fromEntries(
  Object.entries({ '': 1, m: 1e-3, µ: 1e-6, μ: 1e-6, u: 1e-6, n: 1e-9 }).flatMap(([prefix, factor]) =>
    ['m', 'mol/l', 'mol/dm3'].map((unit) => [prefix + unit, factor]),
  ),
);
export const VOLUME: Units = { ml: 1, cm3: 1, 'cm³': 1, l: 1e3, dm3: 1e3, 'dm³': 1e3, µl: 1e-3, μl: 1e-3, ul: 1e-3 };
export const POTENTIAL: Units = { mv: 1, v: 1e3 };
export const PRESSURE: Units = { bar: 1, atm: 1.01325, kpa: 0.01, pa: 1e-5 };
export const LENGTH: Units = { cm: 1, mm: 0.1 };

const DECIMAL = String.raw`[+-]?(?:\d+(?:[.,]\d+|\.)?|\.\d+)`;
/** 4.76, 4,76, 1.8e-5, 1.8 x 10^-5 or 10^-4.76 */
export const NUMBER = String.raw`(?:(?:${DECIMAL}\s*[x×*·]\s*)?10\^${DECIMAL}|${DECIMAL}(?:[eE][+-]?\d+)?)`;

/** Of text that matches NUMBER. */
export function numberOf(text: string): number {
  const [factor, exponent = '0'] = text.replaceAll(',', '.').split(/\s*[x×*·]?\s*10\^/);
  const value = Number(factor || 1) * 10 ** Number(exponent);
  if (!Number.isFinite(value)) throw new InputError(`${quote(text)} is too large. Give its logarithm.`);
  return value;
}

/** A size, which cannot be negative, in the first of `units`. No unit means that one. */
export function sizeOf(text: string, unit = '', units: Units = {}): number {
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new InputError(`${text} could be ${text.replace(',', '')} or ${text.replace(',', '.')}. Write one of these.`);
  }
  if (numberOf(text) < 0) throw new InputError(`This cannot be negative, but is ${text}.`);
  return numberOf(text) * factorOf(unit, units);
}

export function positiveSizeOf(text: string, unit = '', units: Units = {}): number {
  const size = sizeOf(text, unit, units);
  if (size === 0) throw new InputError('This must be more than zero.');
  return size;
}

export function factorOf(unit: string, units: Units): number {
  const key = unit.toLowerCase().replaceAll(' ', '');
  if (key === '') return 1;
  if (Object.hasOwn(units, key)) return units[key];
  throw new InputError(`${quote(unit)} is not a unit that is understood here.`);
}
