import { innerProduct } from '../math/arrays.ts';
import { RandomSequence } from '../math/random.ts';
import type { Chemistry, Species } from './chemistry.ts';

export interface RandomChemistry {
  readonly chemistry: Chemistry;
  /** For each component, how much of it is in each species: the balances, known apart from the solver's own. */
  readonly contents: readonly (readonly number[])[];
}

/**
 * A system to try the solver on: 2 to 6 components and 1 to 14 species formed from them, with coefficients from
 * -2 to 3, log K from -40 to 40, and totals from 1e-9 to 1 M or none. `solidShare` of the formed species are solids.
 */
export function randomChemistry(seed: number, solidShare = 0): RandomChemistry {
  const random = new RandomSequence(seed);
  const whole = (low: number, high: number): number => low + Math.floor(random.uniform() * (high - low + 1));
  const charges = Array.from({ length: whole(2, 6) }, () => whole(-1, 1));
  const formulas = Array.from({ length: whole(1, 14) }, () => {
    const own = whole(0, charges.length - 1);
    return charges.map((_, n) => (n === own ? whole(1, 3) : whole(0, 1) * whole(n === 0 ? -2 : 0, 3)));
  });
  const all = [...charges.map((_, own) => charges.map((_, n) => Number(n === own))), ...formulas];
  const species = all.map((formula, n): Species => {
    const phase = n >= charges.length && random.uniform() < solidShare ? 'solid' : 'dissolved';
    return { name: `S${n}`, formula: `S${n}`, charge: innerProduct(formula, charges), phase };
  });
  const reactions = formulas.map((formula, own) => ({
    equation: `formation of S${charges.length + own}`,
    line: own + 1,
    coefficients: [...formula.map((count) => 0 - count), ...formulas.map((_, n) => Number(n === own))],
    logK: 80 * random.uniform() - 40,
    fitted: false,
  }));
  const totals = all.map((_, n) =>
    random.uniform() < (n < charges.length ? 0.8 : 0.2) ? 10 ** (-9 * random.uniform()) : 0,
  );
  const instruments = { absorbers: [], pathLength: 1, errors: { potential: 1, pH: 1, absorbance: 1 } };
  return {
    chemistry: { file: `seed ${seed}`, species, reactions, totals, held: new Map(), method: 'II', instruments },
    contents: charges.map((_, component) => all.map((formula) => formula[component])),
  };
}

/** The largest miss of any component's balance, as a share of the terms in it. */
export function balanceError({ chemistry, contents }: RandomChemistry, concentrations: Float64Array): number {
  const misses = contents.map((content) => {
    const miss = innerProduct(content, concentrations) - innerProduct(content, chemistry.totals);
    const sizes = content.map(Math.abs);
    const size = Math.max(innerProduct(sizes, concentrations), innerProduct(sizes, chemistry.totals));
    return miss === 0 ? 0 : Math.abs(miss) / size;
  });
  return Math.max(...misses);
}
