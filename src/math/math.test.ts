import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { erfc } from './erfc.ts';
import { Fft3, nextFftSize } from './fft.ts';
import { labelComponents, uniquePairs } from './graph.ts';
import { gaussian3At, RandomSequence } from './random.ts';
import { blockEstimate, fitLine, mean, variance } from './statistics.ts';
import { angleOf, dihedralOf, norm, placeByInternals, subtract } from './vector.ts';

describe('erfc', () => {
  // Abramowitz and Stegun, table 7.1, carried to double precision.
  it.each([
    [0, 1],
    [0.3, 0.6713732405408726],
    [1, 0.15729920705028513],
    [2.2, 0.0018628462979818914],
    [3.7, 1.671510579091462e-7],
    [7, 0],
  ])('at %f', (x, expected) => expect(Math.abs(erfc(x) - expected)).toBeLessThan(2e-14));
});

describe('Fft3', () => {
  it('equals the direct sum for any smooth sizes', () => {
    const size = fc.integer({ min: 1, max: 12 }).map(nextFftSize);
    fc.assert(
      fc.property(size, size, size, fc.nat(), (nx, ny, nz, seed) => {
        const random = new RandomSequence(seed);
        const fft = new Fft3([nx, ny, nz]);
        const input = fft.values.map(() => random.gaussian());
        fft.values.set(input);
        fft.transform(-1);
        const [a, b, c] = [nx, ny, nz].map((n) => Math.floor(n * random.uniform()));
        let [real, imaginary] = [0, 0];
        for (let n = 0; n < nx * ny * nz; n++) {
          const angle =
            -2 *
            Math.PI *
            ((a * Math.floor(n / (ny * nz))) / nx + (b * (Math.floor(n / nz) % ny)) / ny + (c * (n % nz)) / nz);
          real += input[2 * n] * Math.cos(angle) - input[2 * n + 1] * Math.sin(angle);
          imaginary += input[2 * n] * Math.sin(angle) + input[2 * n + 1] * Math.cos(angle);
        }
        expect(fft.values[2 * ((a * ny + b) * nz + c)]).toBeCloseTo(real, 9);
        expect(fft.values[2 * ((a * ny + b) * nz + c) + 1]).toBeCloseTo(imaginary, 9);
      }),
    );
  });
});

describe('random numbers', () => {
  const count = 40_000;
  const fourErrors = 4 / Math.sqrt(count);
  const draw = (counter) => {
    const out = new Float64Array(3);
    return Array.from({ length: count }, (_, n) => {
      gaussian3At(...counter(n), out);
      return [...out];
    });
  };

  it('are normal, and uncorrelated between components, atoms, steps and seeds', () => {
    const base = draw((n) => [1, 2, 3, n]);
    const others = [
      draw((n) => [1, 2, 3, n + 1]),
      draw((n) => [1, 2, 4, n]),
      draw((n) => [2, 2, 3, n]),
      base.map(([x, y, z]) => [y, z, x]),
    ];
    for (const axis of [0, 1, 2]) {
      const values = base.map((triple) => triple[axis]);
      expect(Math.abs(mean(values))).toBeLessThan(fourErrors);
      expect(Math.abs(variance(values) - 1)).toBeLessThan(Math.SQRT2 * fourErrors);
      expect(Math.abs(mean(values.map((x) => x ** 4)) - 3)).toBeLessThan(Math.sqrt(96) * fourErrors);
      for (const other of others)
        expect(Math.abs(mean(values.map((x, n) => x * other[n][axis])))).toBeLessThan(fourErrors);
    }
  });

  it.each([1, 2, 5, 3000])('chi-squared with %i degrees has that mean and twice the variance', (degrees) => {
    const random = new RandomSequence(1);
    const values = Array.from({ length: count }, () => random.chiSquared(degrees));
    expect(Math.abs(mean(values) - degrees)).toBeLessThan(Math.sqrt(2 * degrees) * fourErrors);
    expect(Math.abs(variance(values) / (2 * degrees) - 1)).toBeLessThan(Math.sqrt(2 + 12 / degrees) * fourErrors);
  });
});

describe('statistics', () => {
  it('fits a line', () => {
    const { slope, intercept } = fitLine([0, 1, 2, 3], [1, 3, 5, 7]);
    expect([slope.value, slope.standardError, intercept]).toEqual([2, 0, 1]);
  });

  it('sees through correlation when it estimates an error', () => {
    const random = new RandomSequence(3);
    const repeated = Array.from({ length: 1000 }, () => Array(20).fill(random.gaussian())).flat();
    expect(blockEstimate(repeated, mean, 50).standardError * Math.sqrt(1000)).toBeCloseTo(1, 0);
  });
});

describe('geometry and graphs', () => {
  it('measures the internal coordinates that a point was placed by', () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(between(0.1, 2), between(0.2, 3), between(-3, 3), (length, angle, dihedral) => {
        const [a, b, c] = [
          [0.3, 1, 0.2],
          [0, 0, 0],
          [1, 0.1, -0.4],
        ];
        const d = placeByInternals([a, b, c], length, angle, dihedral);
        expect(norm(subtract(d, c))).toBeCloseTo(length, 10);
        expect(angleOf(b, c, d)).toBeCloseTo(angle, 10);
        expect(dihedralOf(a, b, c, d)).toBeCloseTo(dihedral, 10);
      }),
    );
  });

  it('counts a clockwise turn as positive', () => {
    expect(dihedralOf([1, 0, 0], [0, 0, 0], [0, 0, 1], [0, 1, 1])).toBeCloseTo(Math.PI / 2);
  });

  it('finds components and unique pairs', () => {
    expect([...labelComponents(5, [4, 1, 3, 0]).labels]).toEqual([0, 1, 2, 0, 1]);
    expect([...uniquePairs(5, [4, 1, 3, 0, 1, 4])]).toEqual([0, 3, 1, 4]);
  });
});
