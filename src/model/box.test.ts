import fc from 'fast-check';
import { expect, it } from 'vitest';
import { largestDifference } from '../math/arrays.ts';
import { randomSystem } from '../testing/random-system.ts';
import {
  boxFromLengthsAndAngles,
  boxFromVectors,
  largestCutoff,
  lengthsAndAngles,
  minimumImage,
  volumeOf,
} from './box.ts';
import { linksOf, makeMoleculesWhole, moleculesOf, wrapMolecules } from './molecules.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const cells = fc.tuple(between(2, 4), between(-5, 5), between(2, 4), between(-5, 5), between(-5, 5), between(2, 4));
const shifts = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -9, max: 9 })));
const shifted = (point, vectors, shift) =>
  point.map((x, axis) => x + shift.reduce((sum, n, row) => sum + n * vectors[3 * row + axis], 0));

it('finds the short separation behind any lattice shift, however skewed the cell was given', () => {
  const directions = fc.tuple(between(-0.57, 0.57), between(-0.57, 0.57), between(-0.57, 0.57));
  fc.assert(
    fc.property(cells, directions, shifts, ([ax, bx, by, cx, cy, cz], direction, shift) => {
      const vectors = [ax, 0, 0, bx, by, 0, cx, cy, cz];
      const box = boxFromVectors(vectors);
      const short = direction.map((x) => x * largestCutoff(box));
      const separation = Float64Array.from(shifted(short, vectors, shift));
      minimumImage(box, separation);
      expect(largestDifference(separation, short)).toBeLessThan(1e-11);
      expect(volumeOf(box)).toBeCloseTo(ax * by * cz, 10);
    }),
  );
});

it('keeps a truncated octahedron as given', () => {
  const box = boxFromLengthsAndAngles([4, 4, 4], [109.4712206, 109.4712206, 109.4712206]);
  expect(volumeOf(box)).toBeCloseTo((4 * Math.sqrt(3) * 64) / 9, 6);
  for (const angle of lengthsAndAngles(box).angles) expect(angle).toBeCloseTo(109.4712206, 6);
});

it('refuses a cell with no volume', () => {
  expect(() => boxFromLengthsAndAngles([1, 1, 1], [150, 150, 150])).toThrow(/no volume/);
});

it('joins molecules whose atoms were scattered over cells', () => {
  const { system, state } = randomSystem(1);
  fc.assert(
    fc.property(fc.array(shifts, { minLength: 7, maxLength: 7 }), (pattern) => {
      const scattered = Float64Array.from(
        system.topology.atomNames.flatMap((_, atom) =>
          shifted([...state.positions.subarray(3 * atom, 3 * atom + 3)], state.box, pattern[atom % 7]),
        ),
      );
      makeMoleculesWhole(linksOf(system), scattered, state.box);
      const expected = state.positions.slice();
      for (const positions of [scattered, expected]) wrapMolecules(moleculesOf(system), positions, state.box);
      expect(largestDifference(scattered, expected)).toBeLessThan(1e-11);
    }),
  );
});
