import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DenseMatrices, distanceFromIdentity, redundantInverse } from '../../lessons/b-matrix/inverse-studies.ts';
import { largestDifference } from '../../math/arrays.ts';
import { RandomSequence } from '../../math/random.ts';
import { createState } from '../../model/state.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { withSimulation } from '../../testing/backends.ts';
import { chainOf, energyError, ISOLATED, positionsAfter, ringOf } from '../../testing/internal-coordinates.ts';
import { AMatrix } from './a-matrix.ts';

const B_MATRIX = { ...ISOLATED, dynamics: 'b-matrix' };
const peptide = await buildPreset('alanine-dipeptide');
const diatomic = chainOf([
  [0, 0, 0],
  [0.09, 0.12, 0],
]);

const shaken = fc.tuple(fc.constantFrom(peptide, ringOf(6), diatomic), fc.nat()).map(([loaded, seed]) => {
  const random = new RandomSequence(seed);
  const positions = loaded.state.positions.map((x) => x + 0.005 * random.gaussian());
  return {
    ...loaded,
    state: createState(
      positions,
      null,
      positions.map(() => random.gaussian()),
    ),
  };
});

it('has a B that inverts A', () => {
  fc.assert(
    fc.property(shaken, (molecule) => {
      const matrices = new DenseMatrices(molecule);
      expect(distanceFromIdentity(matrices.rowsOf(matrices.bMatrixOf()), matrices.columnsOfA)).toBeLessThan(1e-10);
    }),
    { numRuns: 12 },
  );
});

it('rebuilds the atoms, with the first and second derivatives of finite differences', () => {
  fc.assert(
    fc.property(shaken, (molecule) => {
      const { positions, velocities: rates } = molecule.state;
      const a = new AMatrix(new DenseMatrices(molecule).zMatrix, positions);
      const values = a.startingValues.slice();
      const [before, after, now] = [-1e-5, 1e-5, 0].map((time) => {
        a.advance(a.startingValues, rates, time, values);
        a.place(values, rates);
        return a.positions.slice();
      });
      expect(largestDifference(now, positions)).toBeLessThan(1e-13);
      expect(
        largestDifference(
          a.velocities,
          now.map((_, n) => (after[n] - before[n]) / 2e-5),
        ),
      ).toBeLessThan(1e-7);
      expect(
        largestDifference(
          a.curvatures,
          now.map((x, n) => (after[n] - 2 * x + before[n]) / 1e-10),
        ),
      ).toBeLessThan(1e-3);
    }),
    { numRuns: 12 },
  );
});

it('finds 3N independent combinations among the coordinates of a ring', () => {
  expect(redundantInverse(ringOf(6))).toEqual({ surplus: 0, error: expect.closeTo(0, 10) });
});

it.each([
  ['a ring closed by its springs', ringOf(6), { constraints: 'none' }, 'cartesian'],
  ['a diatomic', diatomic, { constraints: 'none' }, 'cartesian'],
  ['a peptide with bonds to hydrogen fixed', peptide, { constraints: 'h-bonds' }, 'cartesian'],
  ['a peptide with bonds and angles frozen', peptide, { constraints: 'all-angles' }, 'torsion'],
])('moves %s as other dynamics does, to second order', async (_, loaded, held, other) => {
  const settings = { ...B_MATRIX, ...held, comRemoval: false, constraintTolerance: 1e-13 };
  const state = await withSimulation(loaded, settings, async (simulation) => (await simulation.snapshot()).state);
  const gapAt = async (timestep) => {
    const run = (dynamics) => positionsAfter({ ...loaded, state }, { ...settings, dynamics, timestep }, 20 / timestep);
    return largestDifference(await run('b-matrix'), await run(other));
  };
  expect((await gapAt(0.5)) / (await gapAt(0.25))).toBeCloseTo(4, 0);
});

it('keeps the energy better with fast steps', async () => {
  const errorWith = (fastSteps) => energyError(peptide, { ...B_MATRIX, timestep: 1.5, fastSteps }, 100);
  expect(await errorWith(4)).toBeLessThan((await errorWith(1)) / 3);
});

it('refuses straight angles and rigid bodies by name', async () => {
  const start = (loaded, settings) => withSimulation(loaded, { ...B_MATRIX, ...settings }, async () => {});
  await expect(start(chainOf([0, 0.15, 0.3].map((x) => [x, 0, 0])))).rejects.toThrow(/straight angle of C\d/);
  await expect(start(peptide, { rigid: 'backbone' })).rejects.toThrow(/no rigid bodies/);
});
