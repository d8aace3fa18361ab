import { NOSE_HOOVER_CHAIN } from '../../dynamics/cartesian/thermostats/nose-hoover.ts';
import type { Simulation } from '../../dynamics/simulation.ts';
import { watch } from '../../experiment/record.ts';
import { DEFAULT_SETTINGS, PARAMETERS, type Settings } from '../../experiment/settings.ts';
import { largestDifference } from '../../math/arrays.ts';
import { blockEstimate, type Estimate, mean, standardDeviation, variance } from '../../math/statistics.ts';
import type { LoadedSystem } from '../../model/state.ts';
import { BOLTZMANN } from '../../model/units.ts';
import { alkaneMolecule, buildMolecule } from '../../prepare/alkanes.ts';
import { buildOscillator, OSCILLATOR } from '../../prepare/thermostat-systems.ts';
import { buildWaterBox } from '../../prepare/water-box.ts';
import { type Claim, defineStudy, type Measurement, type Study, type StudyContext } from '../lesson.ts';
import { samplesOf, seriesOf, withRun } from '../with-run.ts';

type Variants = Readonly<Record<string, Partial<Settings>>>;

const titleOf = (thermostat: Settings['thermostat']): string => PARAMETERS.thermostat.choices[thermostat];
const plain = (...thermostats: Settings['thermostat'][]): Variants =>
  Object.fromEntries(thermostats.map((thermostat) => [titleOf(thermostat), { thermostat }]));

const MOMENT_VARIANTS: Variants = {
  'GGMT, two moments': { thermostat: 'ggmt' },
  'GGMT, three moments': { thermostat: 'ggmt', moments: 3 },
};
const REVERSIBLE: Variants = {
  ...plain('nose-hoover', 'nose-hoover-chain'),
  'Massive chains, flexible bonds': {
    thermostat: 'nose-hoover-chain',
    thermostatGroups: 'massive',
    constraints: 'none',
  },
  ...MOMENT_VARIANTS,
  'Chain with multiple time steps': { thermostat: 'nose-hoover-chain', innerSteps: 4 },
};

/** The same claim, and the same measurement, for each of several settings. */
function studyOfEach(
  variants: Variants,
  claimFor: (title: string, settings: Partial<Settings>) => Claim,
  measureOne: (settings: Partial<Settings>, context: StudyContext) => Promise<Measurement>,
  long = false,
): Study {
  const entries = Object.entries(variants);
  return {
    long,
    claims: Object.fromEntries(entries.map(([title, settings]) => [title, claimFor(title, settings)])),
    async measure(context) {
      const measurements: Record<string, Measurement> = {};
      for (const [title, settings] of entries) measurements[title] = await measureOne(settings, context);
      return measurements;
    },
  };
}

/** In vacuum there is no cutoff to spoil the conservation of energy. */
const decane = (): LoadedSystem => buildMolecule('Decane', alkaneMolecule(10));
const EXACT_RODS = { backend: 'reference', constraints: 'all-bonds', constraintTolerance: 1e-14, timestep: 1 } as const;

export const conservation = studyOfEach(
  { ...REVERSIBLE, ...plain('nose-hoover-iterative', 'nose-hoover-chain-iterative') },
  (title) => ({
    statement: `${title}: fluctuation of the extended energy over that of the total energy (decane)`,
    paper: 'conserved',
    expect: { below: 0.01 },
  }),
  async (settings, context) => {
    const samples = await samplesOf(
      decane(),
      { ...EXACT_RODS, ...settings },
      { steps: context.quick ? 2000 : 20_000, interval: 20 },
      context,
    );
    return (
      standardDeviation(seriesOf(samples, 'conservedEnergy')) / standardDeviation(seriesOf(samples, 'totalEnergy'))
    );
  },
);

/** Turns round every velocity, those of the baths too. Their sums of work, turned with them, do not act back. */
async function reverseTime(simulation: Simulation): Promise<void> {
  const { state, extras } = await simulation.snapshot();
  const turn = (values: Float64Array): Float64Array => values.map((value) => -value);
  const baths = Object.entries(extras).filter(([name]) => name.startsWith('thermostat'));
  await simulation.restore({
    state: { ...state, velocities: turn(state.velocities) },
    extras: Object.fromEntries(baths.map(([name, memory]) => [name, turn(memory)])),
  });
}

export const reversibility = studyOfEach(
  // With constraints the Gaussian thermostat must top up what SHAKE takes, which cannot be undone.
  { ...REVERSIBLE, 'Gaussian isokinetic, flexible bonds': { thermostat: 'gaussian', constraints: 'none' } },
  (title) => ({
    statement: `${title}: distance from the start after 200 steps forward and 200 back (nm)`,
    paper: 'reversible',
    expect: { below: 1e-10 },
  }),
  (settings, context) =>
    withRun(decane(), { ...EXACT_RODS, comRemoval: false, ...settings }, context, async (simulation) => {
      const start = await simulation.snapshot();
      await simulation.advance(200);
      await reverseTime(simulation);
      await simulation.advance(200);
      return largestDifference((await simulation.snapshot()).state.positions, start.state.positions);
    }),
);

/** Of the second and fourth moments of position and velocity, each over its Gaussian value, the one farthest from 1. */
function worstMoment(settings: Partial<Settings>, context: StudyContext): Promise<Estimate> {
  return withRun(buildOscillator(), { backend: 'reference', ...settings }, context, async (simulation, opened) => {
    const thermalEnergy = BOLTZMANN * opened.settings.temperature;
    const ratiosOf = (values: Float64Array, gaussianVariance: number): number[] => [
      mean(values.map((value) => value ** 2)) / gaussianVariance,
      mean(values.map((value) => value ** 4)) / (3 * gaussianVariance ** 2),
    ];
    const ratios = await watch(
      simulation,
      { steps: context.quick ? 100_000 : 2_000_000, interval: 23 },
      context,
      async () => {
        const { positions, velocities } = (await simulation.snapshot()).state;
        return [
          ...ratiosOf(positions, thermalEnergy / OSCILLATOR.stiffness),
          ...ratiosOf(velocities, thermalEnergy / OSCILLATOR.mass),
        ];
      },
    );
    const estimates = ratios[0].map((_, moment) => blockEstimate(ratios.map((row) => row[moment])));
    return estimates.sort((a, b) => Math.abs(b.value - 1) - Math.abs(a.value - 1))[0];
  });
}

export const oscillator = studyOfEach(
  { ...plain('nose-hoover', 'nose-hoover-chain'), ...MOMENT_VARIANTS },
  (title, { thermostat }) => ({
    statement: `${title}, one oscillator: largest miss of a second or fourth moment of position or velocity (%)`,
    ...(thermostat === 'nose-hoover'
      ? { paper: 'misses the Gaussian', expect: { above: 3 } }
      : { paper: 'Gaussian', expect: { below: 3 } }),
  }),
  async (settings, context) => {
    const { value, standardError } = await worstMoment(settings, context);
    return { value: 100 * Math.abs(value - 1), standardError: 100 * standardError };
  },
  true,
);

export const waterFluctuations = studyOfEach(
  plain('nose-hoover-chain', 'ggmt', 'gaussian'),
  (title, { thermostat }) => ({
    statement: `${title}, rigid water: variance of the kinetic energy over the canonical one`,
    ...(thermostat === 'gaussian'
      ? { paper: 0, expect: { below: 1e-3 } }
      : { paper: 1, expect: { near: 1, within: 0.15 } }),
  }),
  async (settings, context) => {
    const isFixed = settings.thermostat === 'gaussian';
    const schedule = { settle: 1000, steps: context.quick || isFixed ? 4000 : 60_000, interval: 10 };
    const chosen = { nonbonded: 'reaction-field', cutoff: 0.8, couplingTime: 0.04, ...settings } as const;
    const temperatures = seriesOf(
      await samplesOf(await buildWaterBox('tip3p', 216), chosen, schedule, context),
      'temperature',
    );
    return blockEstimate(temperatures, (block) => (variance(block) * (6 * 216 - 3)) / (2 * 300 ** 2));
  },
  true,
);

export const yoshida = defineStudy({
  claims: {
    order: {
      statement: 'Order of the seven Yoshida-Suzuki steps, with 0.7845 outermost (the notes list them inside out)',
      paper: 6,
      expect: { near: 6, within: 0.3 },
    },
  },
  async measure() {
    const factorAfter = (pieces: number): number => {
      const bath = { freedom: 1, rates: Float64Array.of(2, -1, 3), work: new Float64Array(1) };
      let factor = 1;
      for (let piece = 0; piece < pieces; piece++) {
        factor *= NOSE_HOOVER_CHAIN.open(bath, 2 * factor ** 2, 0.2 / pieces, {
          ...DEFAULT_SETTINGS,
          bathOrder: 'sixth',
        });
      }
      return factor;
    };
    const [coarse, fine, exact] = [16, 32, 512].map(factorAfter);
    return { order: Math.log2(Math.abs((coarse - exact) / (fine - exact))) };
  },
});
