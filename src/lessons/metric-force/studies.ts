import { jointCosine, jointDensity } from '../../analysis/bead-statistics.ts';
import { Histogram } from '../../analysis/histogram.ts';
import { watch } from '../../experiment/record.ts';
import type { Settings } from '../../experiment/settings.ts';
import { largestDifference } from '../../math/arrays.ts';
import { type Estimate, estimateMean, mean } from '../../math/statistics.ts';
import { reportProgress } from '../../model/task.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { defineStudy, type StudyContext } from '../lesson.ts';
import { timeRatio } from '../time-ratio.ts';
import { sampleRun, withRun } from '../with-run.ts';
import { linearTimeForces, numericalForces, sampleChain } from './dense-metric.ts';

const BINS = 10;
const POINTS_PER_BIN = 20;
const FS_BETWEEN_LOOKS = 500;
/** The paper shows its agreement in a figure alone. This (%) is under a third of what the force has to correct. */
const CLOSE = 2;

export const exactness = defineStudy({
  claims: {
    force: {
      statement: 'Largest difference of the force from the numerical gradient of a dense log-determinant (kT per rod)',
      paper: 'none (10, 14)',
      expect: { below: 1e-8 },
    },
    long: {
      statement: 'Components of the force that overflow on a chain of 10,000 beads',
      paper: 'any length, in linear time',
      expect: { below: 0 },
    },
  },
  async measure(context) {
    const chains = context.quick ? 10 : 40;
    let force = 0;
    for (let seed = 0; seed < chains; seed++) {
      await reportProgress(context, 'Differentiating', seed / chains);
      const chain = sampleChain(3 + seed, seed);
      force = Math.max(force, largestDifference(linearTimeForces(chain, 0), numericalForces(chain, 0)));
    }
    return { force, long: linearTimeForces(sampleChain(10_000, 0), 0).filter((f) => !Number.isFinite(f)).length };
  },
});

type Chains = Partial<Settings> & Pick<Settings, 'beads' | 'chains' | 'stiffness' | 'timestep'>;

/**
 * The largest gap between the histogram of cos(theta) and `jointDensity`, in percent of the mean density.
 * Its error is that of the worst bin, from the scatter between the chains, which are independent.
 */
async function largestGap(settings: Chains, steps: number, coupling: number, context: StudyContext): Promise<Estimate> {
  const { beads, chains, stiffness, timestep } = settings;
  const schedule = { steps: context.quick ? steps / 8 : steps, interval: FS_BETWEEN_LOOKS / timestep };
  const histograms = Array.from({ length: chains }, () => new Histogram(-1, 1, BINS));
  await withRun(await buildPreset('bead-rod', context, settings), settings, context, async (simulation) => {
    await sampleRun(simulation, { settle: 1000, steps: 0, interval: 1 }, context);
    await watch(simulation, schedule, context, async () => {
      const { positions } = await simulation.readFrame();
      for (const [chain, histogram] of histograms.entries())
        for (let bead = 1; bead < beads - 1; bead++) histogram.add(jointCosine(positions, chain * beads + bead));
    });
  });
  const densities = histograms.map((histogram) => histogram.density());
  const theory = jointDensity(stiffness, coupling, BINS * POINTS_PER_BIN);
  const gaps = Array.from({ length: BINS }, (_, bin) => {
    const expected = mean(theory.subarray(bin * POINTS_PER_BIN, (bin + 1) * POINTS_PER_BIN));
    const { value, standardError } = estimateMean(densities.map((density) => (100 * (density[bin] - expected)) / 0.5));
    return { value: Math.abs(value), standardError };
  });
  return gaps.reduce((worst, gap) => (gap.value > worst.value ? gap : worst));
}

export const statistics = defineStudy({
  long: true,
  claims: {
    free: {
      statement: 'With the force, 400 free chains of 9 beads: largest gap of cos θ from a flat distribution (%)',
      paper: 'flat (Figure 1)',
      expect: { below: CLOSE },
    },
    stiff: {
      statement: 'The same at a stiffness of 1 kT: largest gap from exp(cos θ) (% of the mean density)',
      paper: 'exp(cos θ) (Figure 1)',
      expect: { below: CLOSE },
    },
    uncorrected: {
      statement: 'Without the force, free chains of 9 beads: largest gap from a flat distribution (%)',
      paper: 'a measurable one',
      expect: { above: 2 * CLOSE },
    },
    trimer: {
      statement: 'Without the force, trimers: largest gap from √(1 − cos² θ / 4) (% of the mean density)',
      paper: "Kramers' distribution",
      expect: { below: CLOSE },
    },
  },
  async measure(context) {
    const free = { chains: 400, beads: 9, stiffness: 0, timestep: 25 };
    const uncorrected = { ...free, metricForce: false };
    // The step's own error is of first order, and grows with stiffness: at 25 fs and 1 kT it is 3 % in the last bin.
    return {
      free: await largestGap({ ...free, timestep: 10 }, 64_000, 0, context),
      stiff: await largestGap({ ...free, stiffness: 1, timestep: 5 }, 200_000, 0, context),
      uncorrected: await largestGap(uncorrected, 16_000, 0, context),
      trimer: await largestGap({ ...uncorrected, chains: 2000, beads: 3 }, 16_000, 1 / 2, context),
    };
  },
});

/** In percent. */
async function addedTime(stiffness: number, context: StudyContext): Promise<Estimate> {
  const loaded = await buildPreset('bead-rod', context, { chains: 10, beads: 128 });
  const ratio = await withRun(loaded, { stiffness }, context, (simulation, { settings }) => {
    const stepsWith = (chosen: Settings) => (): Promise<void> => {
      simulation.update(chosen);
      return simulation.advance(20);
    };
    const without = { ...settings, metricForce: false };
    return timeRatio(stepsWith(settings), stepsWith(without), context, context.quick ? 25 : 100);
  });
  return { value: 100 * (ratio.value - 1), standardError: 100 * ratio.standardError };
}

export const cost = defineStudy({
  claims: {
    free: {
      statement: 'Time that the force adds to a step of free chains of 128 beads (%)',
      paper: 17,
      expect: { below: 25 },
      timed: true,
    },
    stiff: {
      statement: 'The same for chains with bending forces (%)',
      paper: 13,
      expect: { below: 25 },
      timed: true,
    },
  },
  measure: async (context) => ({ free: await addedTime(0, context), stiff: await addedTime(1, context) }),
});
