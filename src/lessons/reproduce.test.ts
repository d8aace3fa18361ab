import { describe, expect, it } from 'vitest';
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
  it('has experiments that run and report what they plot', async () => {
    for (const { experiment, controls, plots } of (await loadLesson(id)).experiments) {
      expect(controls.filter((name) => name in PARAMETERS).length).toBeGreaterThanOrEqual(3);
      await withSimulation(
        await loadSystem(experiment),
        { backend: 'simd', ...experiment.settings },
        async (simulation) => {
          await simulation.advance(5);
          const sample = await simulation.sample();
          for (const plot of plots) expect(Number.isFinite(sample[plot]), plot).toBe(true);
        },
      );
    }
  });
});
