import type { Simulation } from '../../dynamics/simulation.ts';
import type { Settings } from '../../experiment/settings.ts';
import { largestDifference } from '../../math/arrays.ts';
import { blockEstimate, standardDeviation } from '../../math/statistics.ts';
import { createState } from '../../model/state.ts';
import { buildPolymerInArgon } from '../../prepare/thermostat-systems.ts';
import { buildWaterBox } from '../../prepare/water-box.ts';
import { defineStudy } from '../lesson.ts';
import { timeRatio } from '../time-ratio.ts';
import { sampleRun, samplesOf, seriesOf, withRun } from '../with-run.ts';

const WATERS = 256;
const ANGSTROM3_PER_NM3 = 1000;

/** The paper's tau_V of 6 ps at 1 bar makes the volume of water ring every 0.25 ps. */
export const PAPER_SETTINGS = {
  integrator: 'marry-ciccotti',
  thermostat: 'nose-hoover',
  couplingTime: 0.06,
  barostatTime: 0.25,
  temperature: 298,
  pressure: 1,
  timestep: 1,
} as const satisfies Partial<Settings>;

export const water = defineStudy({
  long: true,
  claims: {
    energy: {
      statement: '256 SPC/E at 298 K and 1 bar: potential energy (kJ/mol a molecule)',
      paper: -46.45,
      expect: { near: -46.45, within: 0.5 },
    },
    volume: { statement: 'Volume (Å³)', paper: 7705, expect: { near: 7705, within: 0.015 * 7705 } },
    fluctuation: { statement: 'Fluctuation of the volume (Å³)', paper: 120, expect: { near: 120, within: 30 } },
    conserved: {
      statement: 'Fluctuation of the conserved quantity (kJ/mol a molecule)',
      paper: 0.0052,
      expect: { below: 0.01 },
    },
  },
  async measure(context) {
    const schedule = context.quick
      ? { settle: 2000, steps: 16_000, interval: 20 }
      : { settle: 5000, steps: 150_000, interval: 20 };
    const samples = await samplesOf(await buildWaterBox('spce', WATERS), PAPER_SETTINGS, schedule, context);
    const perMolecule = (name: 'potentialEnergy' | 'conservedEnergy'): number[] =>
      seriesOf(samples, name).map((energy) => energy / WATERS);
    const volumes = seriesOf(samples, 'volume').map((volume) => ANGSTROM3_PER_NM3 * volume);
    return {
      energy: blockEstimate(perMolecule('potentialEnergy')),
      volume: blockEstimate(volumes),
      fluctuation: blockEstimate(volumes, standardDeviation),
      conserved: blockEstimate(perMolecule('conservedEnergy'), standardDeviation),
    };
  },
});

export const bothForms = defineStudy({
  claims: {
    path: {
      statement: 'Water: distance between the paths with one and with two solves after 50 steps (nm)',
      paper: 'both forms agree',
      expect: { below: 1e-9 },
    },
  },
  async measure(context) {
    const loaded = await buildWaterBox('spce', WATERS);
    const positionsWith = (integrator: Settings['integrator']): Promise<Float64Array> =>
      withRun(
        loaded,
        { ...PAPER_SETTINGS, backend: 'reference', nonbonded: 'reaction-field', cutoff: 0.7, integrator },
        context,
        async (simulation) => {
          await sampleRun(simulation, { steps: 50, interval: 50 }, context);
          return (await simulation.snapshot()).state.positions;
        },
      );
    return {
      path: largestDifference(await positionsWith('marry-ciccotti'), await positionsWith('marry-ciccotti-two-solves')),
    };
  },
});

export const polymer = defineStudy({
  long: true,
  claims: {
    once: {
      statement: '2,000-bead chain in argon: constraint solves a step, new form',
      paper: 1,
      expect: { near: 1, within: 0 },
    },
    twice: { statement: 'Constraint solves a step, standard form', paper: 2, expect: { near: 2, within: 0 } },
    time: {
      statement: "The new form's time for a step over the standard form's",
      paper: 0.9,
      expect: { below: 1 },
      timed: true,
    },
  },
  async measure(context) {
    const chosen = {
      ...PAPER_SETTINGS,
      temperature: 135,
      pressure: 4300,
      constraintMethod: 'shake',
      constraintTolerance: 1e-8,
    } as const;
    const start = buildPolymerInArgon();
    const warmUp = { ...chosen, integrator: 'verlet', thermostat: 'langevin', friction: 20, pressure: null } as const;
    const { state } = await withRun(start, warmUp, context, async (simulation) => {
      await sampleRun(simulation, { steps: context.quick ? 200 : 2000, interval: 1000 }, context);
      return simulation.snapshot();
    });
    const loaded = { ...start, state: createState(state.positions, state.box, state.velocities) };
    const run = <Result>(
      integrator: Settings['integrator'],
      use: (simulation: Simulation) => Promise<Result>,
    ): Promise<Result> => withRun(loaded, { ...chosen, integrator, minimize: false }, context, use);
    return run('marry-ciccotti', (once) =>
      run('marry-ciccotti-two-solves', async (twice) => ({
        once: await solvesPerStep(once),
        twice: await solvesPerStep(twice),
        time: await timeRatio(
          () => once.advance(2),
          () => twice.advance(2),
          context,
          60,
        ),
      })),
    );
  },
});

async function solvesPerStep(simulation: Simulation): Promise<number> {
  await simulation.advance(1);
  return (await simulation.sample()).constraintSolves ?? Number.NaN;
}
