import { csvTable } from '../formats/csv.ts';
import type { InputFile } from '../formats/input-file.ts';
import { RandomSequence } from '../math/random.ts';
import { type Chemistry, protonOf, withLogK } from './chemistry.ts';
import { scan, sweepsOf } from './curves.ts';
import cobaltGlutamate from './examples/cobalt-glutamate.txt?raw';
import glycine from './examples/glycine.txt?raw';
import indicator from './examples/indicator.txt?raw';
import ironSulfide from './examples/iron-sulfide.txt?raw';
import limestone from './examples/limestone.txt?raw';
import phosphate from './examples/phosphate.txt?raw';
import picricAcid from './examples/picric-acid.txt?raw';
import silver from './examples/silver.txt?raw';
import { parseReactions } from './text/read.ts';

export interface Example {
  readonly title: string;
  readonly text: string;
  /** For an example of fitting: made-up readings, and the values of log K that they were made with. */
  readonly data?: { readonly logK: readonly number[]; simulate(seed: number): InputFile };
}

export const EXAMPLES = {
  phosphate: { title: 'Titrating phosphoric acid', text: phosphate },
  limestone: { title: 'Rain on limestone', text: limestone },
  silver: { title: 'Silver chloride in ammonia', text: silver },
  glycine: {
    title: 'Fit: glycine, from potentials',
    text: glycine,
    data: simulated(glycine, [9.78, 2.35], potentials),
  },
  indicator: { title: 'Fit: an indicator, from spectra', text: indicator, data: simulated(indicator, [-7.1], spectra) },
  'iron-sulfide': { title: 'Iron sulfide in water', text: ironSulfide },
  'cobalt-glutamate': { title: 'Cobalt hydroxide in glutamic acid', text: cobaltGlutamate },
  'picric-acid': { title: 'Picric acid and triethylamine', text: picricAcid },
} satisfies Record<string, Example>;

export type ExampleName = keyof typeof EXAMPLES;

type Instrument = (chemistry: Chemistry, noise: RandomSequence) => (string | number)[][];

function simulated(text: string, logK: readonly number[], instrument: Instrument): Required<Example>['data'] {
  const simulate = (seed: number): InputFile => {
    const { chemistry } = parseReactions(text, 'example');
    const fitted = [...chemistry.reactions.keys()].filter((n) => chemistry.reactions[n].fitted);
    const truth = withLogK(chemistry, new Map(fitted.map((n, k) => [n, logK[k]])));
    return {
      name: 'simulated.csv',
      bytes: new TextEncoder().encode(csvTable(instrument(truth, new RandomSequence(seed)))),
    };
  };
  return { logK, simulate };
}

/** A glass electrode with E0 = 405 mV and a noise of 0.2 mV. */
function potentials(chemistry: Chemistry, noise: RandomSequence): (string | number)[][] {
  const { x, states } = scan(sweepsOf(chemistry)[0], 36);
  const read = (logActivity = 0): number => Number((405 + 59.159 * logActivity + 0.2 * noise.gaussian()).toFixed(2));
  return [['V (mL)', 'E (mV)'], ...states.map((state, n) => [x[n], read(state?.logActivities[protonOf(chemistry)])])];
}

/** A yellow acid and its blue base, with a noise of 0.002 in absorbance. */
function spectra(chemistry: Chemistry, noise: RandomSequence): (string | number)[][] {
  const absorptivities = { 430: [16_000, 3000], 500: [6500, 6000], 615: [100, 35_000] };
  const [byPH] = sweepsOf(chemistry);
  const { x, states } = scan({ ...byPH, axis: { ...byPH.axis, range: [4.5, 9.5] } }, 21);
  const rows = states.map((state, n) => {
    const [acid, , base] = state?.concentrations ?? [];
    const read = ([ofAcid, ofBase]: number[]): number =>
      Number((ofAcid * acid + ofBase * base + 0.002 * noise.gaussian()).toFixed(4));
    return [x[n], ...Object.values(absorptivities).map(read)];
  });
  return [['pH', ...Object.keys(absorptivities).map((wavelength) => `A ${wavelength} nm`)], ...rows];
}
