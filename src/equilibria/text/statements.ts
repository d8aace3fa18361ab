/** The kinds of line in a reaction text. docs/equilibria.md describes them. */

import { InputError } from '../../model/errors.ts';
import type { SignalKind } from '../chemistry.ts';
import type { Draft } from './draft.ts';
import {
  CONCENTRATION,
  factorOf,
  LENGTH,
  NUMBER,
  numberOf,
  POTENTIAL,
  PRESSURE,
  positiveSizeOf,
  sizeOf,
  VOLUME,
} from './quantities.ts';
import { ARROW, parseSpecies, parseTerms, typesetEquation } from './species.ts';

/** Texts are stored and linked, so a change in the meaning of any line needs a new version. */
export const TEXT_VERSION = 1;
/** For water at 25 °C. */
const DAVIES_FOR_WATER = { a: 0.51, b: 1, c: 0.3 };
const LARGEST_LOG_K = 1000;
/** In mol/L. */
const LARGEST_TOTAL = 1000;

/** The named groups of a pattern. One that is optional may be undefined. */
type Parts = Readonly<Record<string, string>>;

export interface Statement {
  readonly pattern: RegExp;
  /** Shown for a line that starts with the same word but does not match. */
  readonly example: string;
  read(draft: Draft, parts: Parts): void;
  /** For a line whose group `value` is worth a slider. */
  knob?(parts: Parts): { readonly label: string; readonly quantity: string; readonly isLogarithm: boolean };
}

const line = (source: string): RegExp => new RegExp(`^\\s*${source}\\s*$`, 'diu');
const IS = String.raw`(?:\s*[=:]\s*|\s+)`;
const VALUE = String.raw`(?<value>${NUMBER})\s*(?<unit>\p{L}\S*)?`;
const CONSTANT = String.raw`(?<symbol>(?<scale>log(?:10)?[\s_]*|lg\s*|p)?(?:K|β|beta)[\p{L}\p{N}°']{0,3})`;

const amountKnob: Statement['knob'] = ({ what, names, unit = 'M' }) => ({
  label: `${what?.toLowerCase() === 'titrant' ? 'Titrant' : 'Total'} ${typesetEquation(names)}`,
  quantity: unit,
  isLogarithm: false,
});

export const STATEMENTS: readonly Statement[] = [
  { pattern: line(`version${IS}(?<value>\\d+)`), example: 'version 1', read: readVersion },
  {
    pattern: line(`(?<what>total|titrant)\\s+(?<names>[^=]+?)${IS}${VALUE}`),
    example: 'total HA = 0.1 M, or titrant Na+ + OH- = 0.1 M',
    read: readAmount,
    knob: amountKnob,
  },
  {
    pattern: line(`\\[(?<names>[^=]+)\\]\\s*=\\s*${VALUE}`),
    example: '[HA] = 0.1 M',
    read: readAmount,
    knob: amountKnob,
  },
  { pattern: line('excess\\s+(?<name>.+?)'), example: 'excess CaCO3(s)', read: readExcess },
  {
    pattern: line(`(?<what>pH|pe)${IS}(?<value>${NUMBER})`),
    example: 'pH = 7.4, or pe = 4',
    read(draft, { what, value }) {
      if (what.toLowerCase() === 'pe') return hold(draft, 'e-', -numberOf(value));
      draft.sayOnce('the pH');
      draft.pH = numberOf(value);
    },
    knob: ({ what }) => ({ label: `Fixed ${what}`, quantity: '', isLogarithm: true }),
  },
  {
    pattern: line(`(?<what>activity|pressure)\\s+(?<name>[^=]+?)${IS}${VALUE}`),
    example: 'activity Cl- = 0.1, or pressure CO2(g) = 4.2e-4 bar',
    read: (draft, { name, value, unit }) => hold(draft, name, Math.log10(positiveSizeOf(value, unit, PRESSURE))),
    knob: ({ what, name, unit = '' }) => ({
      label: `Fixed ${what} of ${typesetEquation(name)}`,
      quantity: unit,
      isLogarithm: false,
    }),
  },
  {
    pattern: line(
      `activities${IS}(?:ideal|(?<davies>davies)` +
        `(?:[\\s,]+A${IS}(?<a>${NUMBER}))?(?:[\\s,]+Ba${IS}(?<b>${NUMBER}))?(?:[\\s,]+C${IS}(?<c>${NUMBER}))?)`,
    ),
    example: 'activities ideal, or activities Davies A = 0.51 Ba = 1 C = 0.3',
    read(draft, parts) {
      draft.sayOnce('the activities');
      const [a, b, c] = Object.entries(DAVIES_FOR_WATER).map(([key, usual]) =>
        parts[key] ? sizeOf(parts[key]) : usual,
      );
      if (parts.davies) draft.davies = { a, b, c };
    },
  },
  {
    pattern: line(`method${IS}(?<name>III?)`),
    example: 'method II, or method III',
    read(draft, { name }) {
      draft.sayOnce('the method');
      draft.method = name.length === 2 ? 'II' : 'III';
    },
  },
  sizeStatement('sample', 'sampleVolume', VOLUME, 'sample 50 mL'),
  sizeStatement('titrate to', 'finalVolume', VOLUME, 'titrate to 30 mL'),
  sizeStatement('path', 'pathLength', LENGTH, 'path 1 cm'),
  {
    pattern: line('electrode\\s+(?<name>\\S+)'),
    example: 'electrode H+',
    read(draft, { name }) {
      draft.sayOnce('the electrode');
      draft.electrode = draft.indexOf(parseSpecies(name));
    },
  },
  {
    pattern: line(`(?<what>E0|slope)${IS}(?:fit|${VALUE})`),
    example: 'E0 = 405 mV, slope = 59.16 mV, or slope fit',
    read(draft, { what, value, unit = '' }) {
      const millivolts = value ? numberOf(value) * factorOf(unit, POTENTIAL) : undefined;
      const isSlope = what.toLowerCase() === 'slope';
      draft.sayOnce(isSlope ? 'the slope' : 'E0');
      if (isSlope) draft.slope = millivolts ?? 'fit';
      else draft.standardPotential = millivolts;
    },
  },
  {
    pattern: line(`absorbs\\s+(?<name>\\S+?)(?:${IS}(?<value>${NUMBER}))?(?:\\s+at\\s+(?<at>${NUMBER})\\s*(?:nm)?)?`),
    example: 'absorbs HIn, or absorbs HIn = 18000 at 430 nm',
    read(draft, { name, value, at }) {
      const species = draft.indexOf(parseSpecies(name));
      const [absorptivity, wavelength] = [value, at].map((text) => (text ? sizeOf(text) : undefined));
      draft.sayOnce(`the absorptivity of ${draft.species[species].name}${at ? ` at ${wavelength} nm` : ''}`);
      draft.absorbers.push({ species, absorptivity, wavelength });
    },
  },
  {
    pattern: line(`error\\s+(?<what>potential|pH|absorbance)${IS}${VALUE}`),
    example: 'error potential = 0.2 mV, error pH = 0.003, or error absorbance = 0.002',
    read(draft, { what, value, unit }) {
      const kind = what.toLowerCase().replace(/^ph$/, 'pH') as SignalKind;
      draft.sayOnce(`the error of the ${kind}`);
      draft.errors[kind] = positiveSizeOf(value, unit, kind === 'potential' ? POTENTIAL : {});
    },
  },
  {
    pattern: line(`(?<equation>\\S.*?)[\\s,;]+${CONSTANT}${IS}(?<value>${NUMBER})(?<fit>\\s+fit)?`),
    example: 'HA = H+ + A-   log K = -4.76',
    read: readReaction,
    knob: ({ equation, symbol, scale }) => ({
      label: typesetEquation(equation),
      quantity: symbol,
      isLogarithm: Boolean(scale),
    }),
  },
];

function sizeStatement(
  words: string,
  field: 'sampleVolume' | 'finalVolume' | 'pathLength',
  units: Readonly<Record<string, number>>,
  example: string,
): Statement {
  return {
    pattern: line(`${words.replace(' ', '\\s+')}${IS}${VALUE}`),
    example,
    read(draft, { value, unit }) {
      draft.sayOnce(`"${words}"`);
      draft[field] = positiveSizeOf(value, unit, units);
    },
  };
}

function readVersion(_: Draft, { value }: Parts): void {
  if (Number(value) === TEXT_VERSION) return;
  throw new InputError(`This text is of version ${value}, and this Holonome reads version ${TEXT_VERSION}.`);
}

function readAmount(draft: Draft, { what = 'total', names, value, unit }: Parts): void {
  const amounts = what.toLowerCase() === 'total' ? draft.totals : draft.titrant;
  const size = sizeOf(value, unit, CONCENTRATION);
  if (size > LARGEST_TOTAL) throw new InputError(`No solution holds ${size} mol/L.`);
  const terms = parseTerms(names).map(({ count, species }) => ({ count, index: draft.indexOf(species) }));
  draft.sayOnce(`the ${what.toLowerCase()} ${terms.map(({ index }) => draft.species[index].name).join(' + ')}`);
  for (const { count, index } of terms) amounts.set(index, (amounts.get(index) ?? 0) + count * size);
}

function readExcess(draft: Draft, { name }: Parts): void {
  if (parseSpecies(name).phase !== 'solid') throw new InputError(`Only a solid can be in excess: write ${name}(s).`);
  hold(draft, name, 0);
}

function hold(draft: Draft, name: string, logActivity: number): void {
  const species = draft.indexOf(parseSpecies(name));
  draft.sayOnce(`the activity of ${draft.species[species].name}`);
  draft.held.set(species, logActivity);
}

function readReaction(draft: Draft, { equation, scale, value, fit }: Parts): void {
  const sides = equation.split(ARROW);
  if (sides.length !== 2) throw new InputError('A reaction needs two sides, with one = or ⇌ between them.');
  const [reactants, products] = sides.map(parseTerms);
  const terms = [...reactants.map((term) => ({ ...term, count: -term.count })), ...products];
  const logK = scale ? numberOf(value) * (/p/i.test(scale) ? -1 : 1) : Math.log10(positiveSizeOf(value));
  if (Math.abs(logK) > LARGEST_LOG_K) throw new InputError(`log K must lie within ±${LARGEST_LOG_K}, but is ${logK}.`);
  for (const { species } of terms) draft.indexOf(species);
  draft.reactions.push({
    equation: equation.replace(/\s+/g, ' '),
    line: draft.line,
    terms,
    logK,
    fitted: Boolean(fit),
  });
}
