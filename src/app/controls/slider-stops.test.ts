import { expect, test } from 'vitest';
import { PARAMETERS } from '../../experiment/settings.ts';
import { problemWith } from '../../model/parameter.ts';
import { nearestStop, sliderStops } from './slider-stops.ts';

test.each(Object.entries(PARAMETERS).filter(([, { slider }]) => slider))(
  'the slider of %s rises through accepted values only',
  (_, parameter) => {
    const stops = sliderStops(parameter.slider, parameter.integer);
    expect(stops).toEqual([...new Set(stops)].sort((a, b) => a - b));
    expect(stops.filter((stop) => problemWith(parameter, stop))).toEqual([]);
  },
);

test('stops are round numbers', () => {
  const stops = sliderStops({ range: [0.25, 20], logarithmic: true });
  expect(stops).toEqual(expect.arrayContaining([0.25, 0.5, 1, 2, 4, 20]));
  expect(stops[nearestStop(stops, 1.95)]).toBe(2);
  expect(sliderStops({ range: [0.6, 1.5] })).toContain(0.9);
});
