import type { Sample } from '../../dynamics/sample.ts';
import { blockEstimate, type Estimate, mean, standardDeviation } from '../../math/statistics.ts';
import { temperatureOf } from '../../model/degrees-of-freedom.ts';
import { KJ_PER_KCAL } from '../../model/units.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { type Claim, defineStudy, type Study } from '../lesson.ts';
import { drawTrialStep, gapBetween } from '../trial-step.ts';
import { samplesOf, seriesOf, warmedUp } from '../with-run.ts';

/** K: the paper's 12.08 kcal/mol, all in the three rotations. */
export const TUMBLING_TEMPERATURE = temperatureOf(12.08 * KJ_PER_KCAL, 3);
/** The paper asks that the 36 coordinates change by under 1e-12 Å in all, which is about this for the largest. */
const TOLERANCE = 1e-13;

const TOO_FAST =
  'At the stated energy the ring turns by 0.05 rad in 5 fs. Each pass of M-RATTLE shrinks the error by the ' +
  "square of that angle, and splitting errs in proportion to the same square. The paper's figures are " +
  'those of a slower ring: at an eleventh of the energy (368 K) M-RATTLE takes 4, 5 and 5 passes, and ' +
  'splitting fluctuates by 2e-6 to 2e-5.';

/** The paper's measure: the standard deviation of the total energy over its mean. */
function fluctuationOf(samples: readonly Sample[]): Estimate {
  return blockEstimate(
    seriesOf(samples, 'totalEnergy'),
    (energies) => standardDeviation(energies) / Math.abs(mean(energies)),
  );
}

/** `timestep` in fs, with what the paper finds there. */
function freeBenzene(timestep: number, iterations: number, splitting: number): Study {
  const where = `Free benzene at ${timestep} fs`;
  return defineStudy({
    claims: {
      energy: {
        statement: `${where}: relative energy fluctuation with M-RATTLE`,
        paper: '1e-14 to 1e-12',
        expect: { below: 1e-11 },
      },
      iterations: {
        statement: `${where}: iterations of M-RATTLE`,
        paper: iterations,
        expect: { near: iterations, within: 1 },
        causeIfDifferent: TOO_FAST,
      },
      splitting: {
        statement: `${where}: decimal logarithm of the relative energy fluctuation with splitting`,
        paper: splitting,
        expect: { near: -5, within: 1 },
        causeIfDifferent: TOO_FAST,
      },
    },
    async measure(context) {
      const benzene = await buildPreset('benzene');
      const settings = {
        backend: 'reference',
        temperature: TUMBLING_TEMPERATURE,
        timestep,
        constraintTolerance: TOLERANCE,
      } as const;
      const schedule = { steps: context.quick ? 10_000 : 100_000, interval: 50 };
      const rattled = await samplesOf(benzene, { ...settings, constraintMethod: 'm-rattle' }, schedule, context);
      const split = fluctuationOf(
        await samplesOf(benzene, { ...settings, constraintMethod: 'splitting' }, schedule, context),
      );
      return {
        energy: fluctuationOf(rattled),
        iterations: blockEstimate(seriesOf(rattled, 'constraintIterations')),
        splitting: { value: Math.log10(split.value), standardError: split.standardError / split.value / Math.LN10 },
      };
    },
  });
}

export const tumbling = [freeBenzene(5, 4, -6), freeBenzene(10, 5, -5), freeBenzene(15, 6, -4)];

const alikeAt = (timestep: number): Claim => ({
  statement: `27 benzenes at ${timestep} fs: M-RATTLE's energy fluctuation over splitting's, as a power of 2`,
  paper: 'of the same order',
  expect: { near: 0, within: 1 },
});

export const cluster = defineStudy({
  claims: { short: alikeAt(5), middle: alikeAt(10), long: alikeAt(15) },
  async measure(context) {
    const warm = await warmedUp(await buildPreset('benzene-cluster'), { friction: 5 }, 1000, context);
    const schedule = { steps: context.quick ? 600 : 5000, interval: 5 };
    const compareAt = async (timestep: number): Promise<Estimate> => {
      const settings = { thermostat: 'none', timestep, constraintTolerance: 1e-11 } as const;
      const rattled = fluctuationOf(
        await samplesOf(warm, { ...settings, constraintMethod: 'm-rattle' }, schedule, context),
      );
      const split = fluctuationOf(
        await samplesOf(warm, { ...settings, constraintMethod: 'splitting' }, schedule, context),
      );
      const spread = Math.hypot(rattled.standardError / rattled.value, split.standardError / split.value);
      return { value: Math.log2(rattled.value / split.value), standardError: spread / Math.LN2 };
    };
    return { short: await compareAt(5), middle: await compareAt(10), long: await compareAt(15) };
  },
});

export const water = defineStudy({
  claims: {
    gap: {
      statement: "Water: distance from RATTLE's converged step (Å)",
      paper: 'the same step',
      expect: { below: 1e-9 },
    },
  },
  async measure(context) {
    return {
      gap: gapBetween(await drawTrialStep(await buildPreset('water'), {}, 100, context), ['m-rattle', 'shake']),
    };
  },
});
