import fc from 'fast-check';
import { expect, it } from 'vitest';
import { innerProduct, largestDifference } from './arrays.ts';
import { choleskyFactor, choleskySolve, logDeterminant, solveDense, symmetricEigensystem } from './dense.ts';
import { RandomSequence } from './random.ts';

const rowOf = (matrix, size, i) => matrix.subarray(i * size, (i + 1) * size);
const times = (matrix, vector) => vector.map((_, i) => innerProduct(rowOf(matrix, vector.length, i), vector));

const problems = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat()).map(([size, seed]) => {
  const random = new RandomSequence(seed);
  const draw = (length) => Float64Array.from({ length }, () => random.gaussian());
  const general = draw(size * size);
  const definite = general.map((_, n) => {
    const [i, j] = [Math.floor(n / size), n % size];
    return innerProduct(rowOf(general, size, i), rowOf(general, size, j)) + (i === j ? 0.1 : 0);
  });
  return { size, general, definite, solution: draw(size) };
});

it('recovers a known solution by LU and by Cholesky', () => {
  fc.assert(
    fc.property(problems, ({ size, general, definite, solution }) => {
      expect(largestDifference(solveDense(general, times(general, solution)) ?? [1e9], solution)).toBeLessThan(1e-8);
      const vector = times(definite, solution);
      expect(choleskyFactor(definite, size)).toBe(true);
      choleskySolve(definite, size, vector);
      expect(largestDifference(vector, solution)).toBeLessThan(1e-11);
    }),
  );
});

it('finds eigenpairs whose values multiply to the determinant', () => {
  fc.assert(
    fc.property(problems, ({ size, definite }) => {
      const { values, vectors } = symmetricEigensystem(definite, size);
      expect(values).toEqual(values.toSorted());
      values.forEach((value, n) => {
        const vector = rowOf(vectors, size, n);
        const stretched = vector.map((x) => value * x);
        expect(innerProduct(vector, vector)).toBeCloseTo(1, 12);
        expect(largestDifference(times(definite, vector), stretched)).toBeLessThan(1e-12);
      });
      expect(values.reduce((sum, value) => sum + Math.log(value), 0)).toBeCloseTo(logDeterminant(definite, size), 10);
    }),
  );
});

it('reports singular and indefinite matrices', () => {
  expect(solveDense(Float64Array.of(1, 2, 2, 4), [1, 1])).toBeUndefined();
  expect(choleskyFactor(Float64Array.of(1, 2, 2, 1), 2)).toBe(false);
});
