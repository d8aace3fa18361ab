import fc from 'fast-check';
import { expect, test } from 'vitest';
import { presetExperiment } from '../../experiment/experiment.ts';
import { InputError } from '../../model/errors.ts';
import { HOME, hashOf, parseRoute } from './route.ts';

const experiments = fc
  .record({ temperature: fc.double({ min: 1, max: 1e4, noNaN: true }), restrain: fc.string() })
  .map((settings) => presetExperiment('water', { ...settings }));

test('every route survives the address bar', () => {
  fc.assert(
    fc.property(experiments, fc.nat(9), (experiment, step) => {
      for (const route of [
        { kind: 'run', experiment },
        { kind: 'lesson', id: 'settle', step, experiment },
        { kind: 'lesson', id: 'settle', step },
      ]) {
        expect(parseRoute(new URL(hashOf(route), 'https://example.org/course/').hash)).toEqual(route);
      }
    }),
  );
});

test('an empty address is the first screen, and a bad setting is refused', () => {
  expect(['', '#', '#/'].map(parseRoute)).toEqual([HOME, HOME, HOME]);
  expect(() => parseRoute('#/run?preset=water&timestep=0')).toThrow(InputError);
});
