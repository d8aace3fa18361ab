import { expect, it } from 'vitest';
import { choicesFromHash, hashOfChoices } from './choices.ts';

const usual = choicesFromHash('#/solver-race').choices;

it('reads back the link that it writes', () => {
  const choices = { ...usual, molecule: 'co2', tolerance: 1e-7, method: 'linear', iteration: 3, magnify: false };
  expect(choicesFromHash(hashOfChoices(choices))).toEqual({ choices });
});

it.each([
  ['displacement=far', /Knock must be a number from .* nm, not "far"/],
  ['maxIterations=1e9', /whole number from 1 to 200/],
  ['molecule=constructor', /Molecule must be one of water/],
  ['colour=red', /no setting "colour"/],
])('says what is wrong with %s, and keeps the rest', (query, message) => {
  const { choices, problem } = choicesFromHash(`#/solver-race?seed=7&${query}`);
  expect(problem).toMatch(message);
  expect(choices).toEqual({ ...usual, seed: 7 });
});

it('does not guess at a link of a later version', () => {
  expect(choicesFromHash('#/solver-race?v=2&seed=7')).toEqual({ choices: usual, problem: expect.any(String) });
});
