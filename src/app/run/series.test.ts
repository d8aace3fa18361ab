import { expect, test } from 'vitest';
import { Series } from './series.ts';

const sampleAt = (step, time = step / 500) => ({ step, time });

test('a long run is thinned evenly, and keeps its first and latest samples', () => {
  const series = new Series();
  for (let step = 0; step <= 100_000; step++) series.add(sampleAt(step));
  const steps = series.samples.map(({ step }) => step);
  expect(steps.length).toBeGreaterThan(900);
  expect(steps.length).toBeLessThanOrEqual(2000);
  expect([steps[0], steps.at(-1)]).toEqual([0, 100_000]);
  expect(Math.max(...steps.slice(1).map((step, n) => step - steps[n]))).toBeLessThan(250);
});

test('going back replaces the abandoned future', () => {
  const series = new Series();
  for (const step of [0, 10, 20, 30]) series.add(sampleAt(step));
  series.add(sampleAt(11));
  expect(series.samples.map(({ step }) => step)).toEqual([0, 10, 11]);
  expect(series.at(0.021)?.step).toBe(10);
});
