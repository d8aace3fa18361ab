import fc from 'fast-check';
import { expect, it } from 'vitest';
import { largestDifference } from '../math/arrays.ts';
import { RandomSequence } from '../math/random.ts';
import { distanceBetween } from '../math/vector.ts';
import { packTerms } from '../model/terms.ts';
import { Settle } from './settle.ts';
import { Shake } from './shake.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });

function triangle(masses, [b, c], angle) {
  const before = Float64Array.of(
    1,
    2,
    3,
    1 + b,
    2,
    3,
    1 + c * Math.cos(angle),
    2 + 0.6 * c * Math.sin(angle),
    3 + 0.8 * c * Math.sin(angle),
  );
  const sides = [
    [1, 0],
    [0, 2],
    [2, 1],
  ].map((atoms) => ({ atoms, parameters: [distanceBetween(before, ...atoms)] }));
  return { before, set: { distances: packTerms(sides), inverseMasses: Float64Array.from(masses, (mass) => 1 / mass) } };
}

it('takes the step of a converged RATTLE for any masses and sides', () => {
  const [mass, side] = [between(1, 40), between(0.09, 0.2)];
  fc.assert(
    fc.property(
      fc.tuple(mass, mass, mass),
      fc.tuple(side, side),
      between(0.9, 2.2),
      fc.nat(),
      (masses, sides, angle, seed) => {
        const { before, set } = triangle(masses, sides, angle);
        const random = new RandomSequence(seed);
        const moved = before.map((x) => x + 0.003 * random.gaussian());
        const velocities = before.map(() => random.gaussian());
        const [settled, rattled] = [
          new Settle(set),
          new Shake(set, { tolerance: 1e-14, maxIterations: 1e5, timestep: 1 }),
        ].map((solver) => {
          const result = [moved.slice(), velocities.slice()];
          solver.projectPositions(before, result[0]);
          solver.projectVelocities(...result);
          return result;
        });
        expect(largestDifference(settled[0], rattled[0])).toBeLessThan(1e-12);
        expect(largestDifference(settled[1], rattled[1])).toBeLessThan(1e-10);
      },
    ),
  );
});

it('names the atoms of a water that has left its plane too far', () => {
  const { before, set } = triangle([16, 1, 1], [0.1, 0.1], 1.9);
  const moved = before.map((x, n) => (n === 4 ? x + 0.4 : x));
  expect(() => new Settle(set).projectPositions(before, moved)).toThrow(expect.objectContaining({ atoms: [0, 1, 2] }));
});
