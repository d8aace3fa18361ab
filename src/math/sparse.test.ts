import fc from 'fast-check';
import { expect, it } from 'vitest';
import { largestDifference } from './arrays.ts';
import { solveDense, symmetricEigensystem } from './dense.ts';
import { uniquePairs } from './graph.ts';
import { RandomSequence } from './random.ts';
import { SparseLu } from './sparse-lu.ts';
import { dependentRows } from './sparse-rank.ts';

it('solves any pattern as the dense solver does', () => {
  const index = fc.nat(11);
  fc.assert(
    fc.property(fc.array(fc.tuple(index, index), { maxLength: 30 }), fc.nat(), (edges, seed) => {
      const random = new RandomSequence(seed);
      const pairs = uniquePairs(12, edges.filter(([i, j]) => i !== j).flat());
      const [sparse, dense] = [new SparseLu(12, pairs), new Float64Array(144)];
      const put = (i, j, value) => {
        dense[12 * i + j] = sparse.values[sparse.slotOf(i, j)] = value;
      };
      for (let i = 0; i < 12; i++) put(i, i, 6 + random.uniform());
      for (const [end, i] of pairs.entries()) put(i, pairs[end ^ 1], random.uniform() - 0.5);
      const vector = Float64Array.from({ length: 12 }, () => random.gaussian());
      const expected = solveDense(dense, vector);
      expect(sparse.factor()).toBe(true);
      sparse.solve(vector);
      expect(largestDifference(vector, expected)).toBeLessThan(1e-13);
    }),
  );
});

it('adds no entries to a band', () => {
  const pairs = Array.from({ length: 997 }, (_, n) => [n, n + 1, n, n + 2, n, n + 3]).flat();
  pairs.push(997, 998, 997, 999, 998, 999);
  expect(new SparseLu(1000, pairs).values.length).toBe(1000 + pairs.length);
});

it('finds as many dependent rows as the Gram matrix has zero eigenvalues', () => {
  const row = fc.array(fc.tuple(fc.nat(5), fc.integer({ min: -2, max: 2 })), { maxLength: 3 });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 8 }), (entries) => {
      const rows = entries.map((pairs) => new Map(pairs));
      const gram = rows.flatMap((a) => rows.map((b) => [...a].reduce((sum, [k, x]) => sum + x * (b.get(k) ?? 0), 0)));
      const zeros = symmetricEigensystem(gram, rows.length).values.filter((value) => value < 1e-10).length;
      expect(dependentRows(rows, 1e-9)).toHaveLength(zeros);
    }),
  );
});
