import { expect, it, onTestFinished } from 'vitest';
import { InputError, load, simulate } from './index.ts';

it('loads, simulates, samples and changes a live setting', async () => {
  const run = await simulate(await load({ preset: 'argon' }, { friction: 50 }), { backend: 'simd' });
  onTestFinished(() => run.dispose());
  run.change({ temperature: 200 });
  await run.advance(50);
  const { step, temperature } = await run.sample();
  expect(step).toBe(50);
  expect(Math.abs(temperature - 200)).toBeLessThan(25);
  expect((await run.readFrame()).positions).toHaveLength(3 * run.topology.atomCount);
  expect(() => run.change({ cutoff: 0.7 })).toThrow(InputError);
  await expect(run.advance(0.5)).rejects.toThrow(InputError);
});
