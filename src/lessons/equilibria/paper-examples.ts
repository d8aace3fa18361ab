/** The worked examples of Kostrowicki and Liwo (1983), against the figures that they print. */

import type { Method } from '../../equilibria/chemistry.ts';
import { solveEquilibrium } from '../../equilibria/equilibrium.ts';
import { EXAMPLES } from '../../equilibria/examples.ts';
import { parseReactions } from '../../equilibria/text/read.ts';
import { type Claim, defineStudy } from '../lesson.ts';

type Printed = Readonly<Record<string, number>>;

/** log c: the last row of Table 1. */
const IRON_SULFIDE = {
  'H+': -7.9516,
  'OH-': -6.0484,
  'Fe2+': -7.1707,
  'FeOH+': -5.1399,
  'S2-': -10.1217,
  'HS-': -5.1873,
  H2S: -6.0883,
};
/** log c and log a. */
const COBALT = {
  'OH-': [-6.5509, -6.6855],
  'L2-': [-3.7073, -4.2456],
  'Co2+': [-0.8908, -1.4291],
  'CoOH+': [-3.88, -4.0145],
  'Co(OH)2': [-5.6, -5.6],
  CoL: [-0.6147, -0.6147],
  'CoL2^2-': [-0.9219, -1.4602],
  'H3L+': [-9.8046, -9.9392],
  'HL-': [-1.7555, -1.8901],
  H2L: [-4.9246, -4.9246],
  'H+': [-7.1799, -7.3145],
};
/** In mol/L, as is the next. */
const PICRIC_ACID = {
  'H+': 2.4169e-11,
  'BH+': 1.1121e-4,
  HA: 6.615e-4,
  'A2H-': 8.1003e-5,
  BHA: 1.3629e-4,
  B: 2.205e-13,
  'A-': 3.0209e-5,
};
const EXAMPLE_5 = { 'H+': 4.0269e-20, 'BH+': 5.1956e-4, B: 4.4737e-3, HA: 2.0922e-12, 'A-': 5.1956e-4, BHA: 2.6994e-4 };

/** The two descriptions differ in their second reaction. */
const exampleFive = (second: string): string => `
  BH+ = H+ + B    log K = -18.46
  ${second}
  BH+ + A- = BHA  log K = 3
  total H+ = 7.8950e-6
  total BH+ = 6.3950e-5
  total B = 5.1921e-3
  total HA = 7.1055e-4
  total A- = 7.1845e-5
  total BHA = 7.1055e-6`;

type Lookup = (name: string) => { concentration: number; logActivity: number };

function solve(text: string, method: Method): Lookup {
  const { chemistry } = parseReactions(text, 'example');
  const { concentrations, logActivities } = solveEquilibrium({ ...chemistry, method });
  return (name) => {
    const species = chemistry.species.findIndex((one) => one.name === name);
    return { concentration: concentrations[species], logActivity: logActivities[species] };
  };
}

/** Logarithms are printed to four decimals. */
const missInLog = (found: number, printed: number): number => Math.abs(found - printed) / 1e-4;

/** Concentrations are printed to five digits. */
function missInDigits(found: Lookup, printed: Printed): number {
  const misses = Object.entries(printed).map(
    ([name, value]) => Math.abs(found(name).concentration - value) / 10 ** (Math.floor(Math.log10(value)) - 4),
  );
  return Math.max(...misses);
}

function worstOfBothMethods(text: string, misses: (found: Lookup) => number[]): number {
  return Math.max(...misses(solve(text, 'II')), ...misses(solve(text, 'III')));
}

const toPrintedDigits = (what: string, paper: string): Claim => ({
  statement: `${what}: the largest difference from the paper, in units of its last printed digit`,
  paper,
  expect: { below: 1 },
});

export const workedExamples = defineStudy({
  claims: {
    ironSulfide: toPrintedDigits('FeS in water, 7 concentrations by both methods', 'Table 1, with log [H⁺] = −7.9516'),
    cobalt: toPrintedDigits(
      'Co(OH)₂ in 0.5 M glutamic acid, 11 concentrations and activities by both methods',
      'log [Co²⁺] = −0.8908, log a = −1.4291, and so on',
    ),
    picricAcid: toPrintedDigits(
      'Picric acid and triethylamine, 7 concentrations by both methods',
      '[H⁺] = 2.4169e-11 M, and so on (its text swaps the two totals)',
    ),
    picricTrace: {
      ...toPrintedDigits('The eighth and scarcest species there, B₂H⁺', '2.1263e-14 M'),
      causeIfDifferent:
        'The paper stops iterating at an error of 1e-4 in ln K, which is two units of this digit. ' +
        'Its own K [BH⁺] [B] comes to 2.1264e-14.',
    },
    described: toPrintedDigits('Example 5 in description (ii), by method III', 'converges, to [H⁺] = 4.0269e-20 M'),
    illConditioned: toPrintedDigits(
      'Example 5 in description (i), by method III with re-basing',
      'diverges as written, but should give the result of (ii)',
    ),
  },
  async measure() {
    const picricAcid = (printed: Printed): number =>
      worstOfBothMethods(EXAMPLES['picric-acid'].text, (found) => [missInDigits(found, printed)]);
    return {
      ironSulfide: worstOfBothMethods(EXAMPLES['iron-sulfide'].text, (found) =>
        Object.entries(IRON_SULFIDE).map(([name, logC]) => missInLog(Math.log10(found(name).concentration), logC)),
      ),
      cobalt: worstOfBothMethods(EXAMPLES['cobalt-glutamate'].text, (found) =>
        Object.entries(COBALT).flatMap(([name, [logC, logA]]) => [
          missInLog(Math.log10(found(name).concentration), logC),
          missInLog(found(name).logActivity, logA),
        ]),
      ),
      picricAcid: picricAcid(PICRIC_ACID),
      picricTrace: picricAcid({ 'B2H+': 2.1263e-14 }),
      described: missInDigits(solve(exampleFive('BH+ + A- = B + HA  log K = -7.46'), 'III'), EXAMPLE_5),
      illConditioned: missInDigits(solve(exampleFive('HA = H+ + A-  log K = -11'), 'III'), EXAMPLE_5),
    };
  },
});
