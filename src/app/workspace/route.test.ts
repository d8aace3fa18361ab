import fc from 'fast-check';
import { expect, test } from 'vitest';
import { presetExperiment } from '../../experiment/experiment.ts';
import { InputError } from '../../model/errors.ts';
import { USUAL_POSE } from './camera-pose.ts';
import { HOME, hashOf, parseRoute } from './route.ts';

const experiments = fc
  .record({ temperature: fc.double({ min: 1, max: 1e4, noNaN: true }), restrain: fc.string() })
  .map((settings) => presetExperiment('water', { ...settings }));

test('every route survives the address bar', () => {
  fc.assert(
    fc.property(experiments, fc.nat(9), (experiment, step) => {
      for (const route of [
        { kind: 'run', experiment },
        { kind: 'lesson', id: 'settle', step, changes: experiment.settings },
        { kind: 'lesson', id: 'settle', step },
      ]) {
        expect(parseRoute(new URL(hashOf(route), 'https://example.org/course/').hash)).toEqual(route);
      }
    }),
  );
});

const between = (min, max) => fc.double({ min, max, noNaN: true });
const poses = fc.record({
  orientation: fc
    .tuple(between(-1, 1), between(-1, 1), between(-1, 1), between(-1, 1))
    .filter((parts) => Math.hypot(...parts) > 0.1)
    .map((parts) => parts.map((part) => part / Math.hypot(...parts))),
  zoom: between(0.2, 20),
  pan: fc.tuple(between(-5, 5), between(-5, 5)),
});

test('a camera comes back within a tenth of a degree, from at most 50 characters', () => {
  fc.assert(
    fc.property(poses, (camera) => {
      const hash = hashOf({ ...HOME, camera });
      const { orientation, zoom, pan } = parseRoute(hash).camera ?? USUAL_POSE;
      const overlap = Math.abs(orientation.reduce((sum, part, n) => sum + part * camera.orientation[n], 0));
      expect(overlap).toBeGreaterThan(Math.cos((0.1 / 2) * (Math.PI / 180)));
      expect(zoom / camera.zoom).toBeCloseTo(1, 2);
      expect(Math.hypot(pan[0] - camera.pan[0], pan[1] - camera.pan[1])).toBeLessThan(1e-3);
      expect(hash.length - hashOf(HOME).length).toBeLessThanOrEqual(50);
    }),
  );
  expect(hashOf({ ...HOME, camera: USUAL_POSE })).toBe(hashOf(HOME));
});

test.each(['', '1_2_3', '1_2_3_0', '1_2__1', '1_2_3_1_4', '1e300_0_0_1', 'a_b_c_d'])(
  'the camera "%s" is refused',
  (text) => {
    expect(() => parseRoute(`#/lesson/settle?camera=${text}`)).toThrow(/camera of this link/);
  },
);

test('an empty address is the first screen, and a bad setting is refused', () => {
  expect(['', '#', '#/'].map(parseRoute)).toEqual([HOME, HOME, HOME]);
  expect(() => parseRoute('#/run?preset=water&timestep=0')).toThrow(InputError);
});
