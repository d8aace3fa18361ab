import type { Simulation } from '../../dynamics/simulation.ts';
import { blockEstimate, type Estimate } from '../../math/statistics.ts';
import { buildTridecaneMelt } from '../../prepare/thermostat-systems.ts';
import { type Claim, defineStudy, type StudyContext } from '../lesson.ts';
import { sampleRun, seriesOf, withRun } from '../with-run.ts';

const BATH = 450;
/** (N - 1) l^2, nm^2 */
const FREE_CHAIN_SIZE = 12 * 0.153 ** 2;
/** The paper's fit: the temperature falls by this many K times the square of the step in fs. */
const COOLING = 0.478;

const transClaim = (method: string): Claim => ({
  statement: `Tridecane at 450 K, ${method}: trans fraction (%)`,
  paper: 62,
  expect: { near: 62, within: 1.5 },
});
const sizeClaim = (method: string, paper: number): Claim => ({
  statement: `Tridecane at 450 K, ${method}: characteristic ratio`,
  paper,
  expect: { near: 4.6, within: 0.2 },
});

/** Conformations relax in about 25 ps, so the blocks are few and long. */
async function conformations(
  simulation: Simulation,
  steps: number,
  context: StudyContext,
): Promise<{ trans: Estimate; size: Estimate }> {
  const samples = await sampleRun(simulation, { steps, interval: 100 }, context);
  const sizes = seriesOf(samples, 'endToEnd').map((length) => length ** 2 / FREE_CHAIN_SIZE);
  return {
    trans: blockEstimate(seriesOf(samples, 'transFraction'), undefined, 5),
    size: blockEstimate(sizes, undefined, 5),
  };
}

export const melt = defineStudy({
  long: true,
  claims: {
    trans: transClaim('Heun'),
    size: sizeClaim('Heun', 4.59),
    transNose: transClaim('Nosé-Hoover'),
    sizeNose: sizeClaim('Nosé-Hoover', 4.61),
    falls: { statement: 'Temperature at a step of 10 fs (K)', paper: BATH - 100 * COOLING, expect: { below: BATH } },
    cooling: {
      statement: 'Fall of the temperature over the square of the step, at 10 fs (K/fs²)',
      paper: COOLING,
      expect: { near: COOLING, within: 0.25 * COOLING },
      causeIfDifferent:
        'A vibration of frequency w reads too cold by (w h / 2)², which for the printed potential comes to about ' +
        "0.6 K/fs². The paper's own run at 4 fs also gives 0.6; its fit is ruled by the longest steps, where its " +
        "first-order constraint terms and SHAKE's impulse part ways.",
    },
    power: {
      statement: 'Fall of the temperature at 10 fs over that at 5 fs',
      paper: 4,
      expect: { near: 4, within: 1 },
    },
    stable: {
      statement: 'At 10 fs: temperature in the last half of the run less that in the first (K)',
      paper: 'stable',
      expect: { near: 0, within: 5 },
    },
  },
  measure: (context) =>
    withRun(buildTridecaneMelt(), { timestep: 5 }, context, async (simulation, { settings }) => {
      const length = context.quick ? 1 : 6;
      const temperaturesAt = async (timestep: number, settle: number): Promise<number[]> => {
        simulation.update({ ...settings, timestep });
        return seriesOf(
          await sampleRun(simulation, { settle, steps: 4000 * length, interval: 10 }, context),
          'temperature',
        );
      };
      // The chains start all trans. The long steps come first, since they are the quickest way to forget that.
      await sampleRun(simulation, { steps: 500, interval: 500 }, context);
      const long = await temperaturesAt(10, 4000);
      const short = blockEstimate(await temperaturesAt(5, 1000));
      simulation.update({ ...settings, timestep: 3 });
      const heun = await conformations(simulation, 12_000 * length, context);
      simulation.update({ ...settings, timestep: 3, integrator: 'verlet', thermostat: 'nose-hoover' });
      const nose = await conformations(simulation, 12_000 * length, context);

      const { value, standardError } = blockEstimate(long);
      const [early, late] = [long.slice(0, long.length / 2), long.slice(long.length / 2)].map((half) =>
        blockEstimate(half),
      );
      const power = (BATH - value) / (BATH - short.value);
      return {
        ...heun,
        transNose: nose.trans,
        sizeNose: nose.size,
        falls: { value, standardError },
        cooling: { value: (BATH - value) / 100, standardError: standardError / 100 },
        power: { value: power, standardError: (power * short.standardError) / (BATH - short.value) },
        stable: { value: late.value - early.value, standardError: Math.hypot(early.standardError, late.standardError) },
      };
    }),
});
