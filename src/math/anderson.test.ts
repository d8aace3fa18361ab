import { expect, it } from 'vitest';
import { AndersonMixing } from './anderson.ts';
import { largestDifference } from './arrays.ts';

it('ends a linear iteration in about as many steps as it has dimensions, however slowly it contracts', () => {
  const [rates, answer] = [
    [0.999, 0.99, 0.9, -0.5],
    [1, 2, 3, 4],
  ];
  const mixing = new AndersonMixing(4, 6);
  let guess = new Float64Array(4);
  for (let step = 0; step < 12; step++) {
    const result = guess.map((x, n) => answer[n] + rates[n] * (x - answer[n]));
    mixing.mix(guess, result);
    guess = result;
  }
  expect(largestDifference(guess, answer)).toBeLessThan(1e-8);
});
