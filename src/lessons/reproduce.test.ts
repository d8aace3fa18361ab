import { createHash } from 'node:crypto';
import { describe, expect, it, onTestFinished } from 'vitest';
import { resumeSimulation } from '../experiment/assemble.ts';
import { readCheckpoint, writeCheckpoint } from '../experiment/checkpoint.ts';
import { loadSystem } from '../experiment/load-system.ts';
import { PARAMETERS } from '../experiment/settings.ts';
import { testContext, withSimulation } from '../testing/backends.ts';
import { LESSONS, loadLesson } from './catalog.ts';
import { reproduceStudy } from './reproduce.ts';

it('computes verdicts, and allows three standard errors more only when quick', async () => {
  const claim = (expectation) => ({ statement: '', paper: 1, expect: expectation });
  const study = {
    claims: {
      close: claim({ near: 1, within: 0.1 }),
      noisy: claim({ below: 1 }),
      exact: claim({ above: 2 }),
      broken: claim({ below: 1 }),
    },
    measure: async () => ({ close: 1.05, noisy: { value: 1.2, standardError: 0.1 }, exact: 1.99, broken: Number.NaN }),
  };
  const verdicts = async (quick) =>
    (await reproduceStudy(study, { ...testContext, quick })).map(({ verdict }) => verdict);
  expect(await verdicts(false)).toEqual(['agrees', 'differs', 'differs', 'differs']);
  expect(await verdicts(true)).toEqual(['agrees', 'agrees', 'differs', 'differs']);
});

describe.each(LESSONS.map(({ id }) => id))('the lesson %s', (id) => {
  it('has experiments that run, report what they plot, and go on from a checkpoint bit for bit', async () => {
    for (const { title, experiment, controls, plots } of (await loadLesson(id)).experiments) {
      expect(controls.filter((name) => name in PARAMETERS).length).toBeGreaterThanOrEqual(3);
      const loaded = await loadSystem(experiment);
      await withSimulation(loaded, { backend: 'simd', ...experiment.settings }, async (simulation, settings) => {
        await simulation.advance(3);
        const bytes = writeCheckpoint({ experiment, snapshot: await simulation.snapshot() });
        const resumed = await resumeSimulation(loaded, settings, readCheckpoint(bytes, title).snapshot, testContext);
        onTestFinished(() => resumed.dispose());
        const [whole, pieced] = [await stateAfter(simulation, 8), await stateAfter(resumed, 8)];
        expect(pieced, title).toEqual(whole);
        const sample = await simulation.sample();
        for (const plot of plots) expect(Number.isFinite(sample[plot]), plot).toBe(true);
      });
    }
  });
});

async function stateAfter(simulation, steps) {
  await simulation.advance(steps);
  const { positions, velocities, box, time } = (await simulation.snapshot()).state;
  const digestOf = (array) => createHash('sha1').update(array).digest('hex');
  return { positions: digestOf(positions), velocities: digestOf(velocities), box, time };
}
