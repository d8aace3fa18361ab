import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { momentaOf } from '../dynamics/velocities.ts';
import { largestDifference } from '../math/arrays.ts';
import { RandomSequence } from '../math/random.ts';
import { add, vectorAt } from '../math/vector.ts';
import { DenseRattle } from '../testing/dense-rattle.ts';
import { randomMolecule } from '../testing/random-molecule.ts';
import { largestConstraintError } from './coupled-groups.ts';
import { sortGroups } from './group-kinds.ts';
import { AUTOMATIC, METHODS } from './method-table.ts';
import { MixedSolver, shareOutConstraints } from './methods.ts';
import { constraintVirial } from './virial.ts';

const LIMITS = { tolerance: 1e-13, maxIterations: 100_000, timestep: 1 };
/** These take a step of their own. */
const UNLIKE_RATTLE = ['falco', 'splitting', 'constraint-force-approximate'];

function problem(kind, seed, size = 0.003) {
  const random = new RandomSequence(seed);
  const { set, positions: before } = randomMolecule(kind, random);
  const moved = before.map((x) => x + size * (2 * random.uniform() - 1));
  return { set, before, moved, velocities: before.map(() => random.gaussian()) };
}

function solverFor(set, method, limits = LIMITS) {
  return new MixedSolver(shareOutConstraints(set, method), limits);
}

it.each(Object.keys(AUTOMATIC))('knows a %s when it sees one', (kind) => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { groupKinds, bodyKinds } = sortGroups(problem(kind, seed).set);
      expect(new Set([...groupKinds, ...bodyKinds])).toEqual(new Set([kind]));
    }),
    { numRuns: 10 },
  );
});

describe.each(Object.entries(METHODS))('%s', (method, { holds }) => {
  it.each(holds)('holds any %s', (kind) => {
    fc.assert(
      fc.property(fc.nat(), fc.double({ min: 1e-4, max: 0.004, noNaN: true }), (seed, size) => {
        const { set, before, moved, velocities } = problem(kind, seed, size);
        const [solver, oracle] = [solverFor(set, method), new DenseRattle(set)];
        const masses = set.inverseMasses.map((inverse) => 1 / inverse);
        const momenta = (arms, values) => momentaOf(masses, { positions: arms, velocities: values });
        const [positions, held] = [moved.slice(), velocities.slice()];
        solver.projectPositions(before, positions);
        solver.projectVelocities(positions, held);

        // Without its square root, the constraint force leaves a bond too long by half the square of its turn.
        const leftOver = method === 'constraint-force-approximate' ? 24 * (size / 0.09) ** 2 : 1e-11;
        expect(largestConstraintError(set, positions)).toBeLessThan(leftOver);
        expect(solver.report.residual).toBeLessThanOrEqual(LIMITS.tolerance);
        expect(largestDifference(held, oracle.velocities(positions, velocities))).toBeLessThan(1e-9);
        expect(largestDifference(momenta(positions, held).flat(), momenta(positions, velocities).flat())).toBeLessThan(
          1e-9,
        );
        const [is, was] = [positions, moved].map((values) => momenta(before, values));
        expect(largestDifference(is[0], was[0])).toBeLessThan(1e-9);
        if (UNLIKE_RATTLE.includes(method)) return;
        expect(largestDifference(is[1], was[1])).toBeLessThan(1e-9);
        expect(largestDifference(positions, oracle.positions(before, moved))).toBeLessThan(1e-9);
      }),
      { numRuns: 12 },
    );
  });

  const kind = holds.at(-1);
  it('reports the virial that the forces of a dense solve have', () => {
    const { set, before, velocities: drawn } = problem(kind, 1);
    const oracle = new DenseRattle(set);
    const masses = set.inverseMasses.map((inverse) => 1 / inverse);
    const massAt = (n) => masses[Math.floor(n / 3)];
    const state = {
      positions: before,
      velocities: oracle.velocities(before, drawn),
      forces: drawn.map((x) => 300 * x).reverse(),
    };
    const instant = 2e-6;
    const free = before.map(
      (x, n) => x + instant * state.velocities[n] + (0.5 * instant ** 2 * state.forces[n]) / massAt(n),
    );
    const centre = vectorAt(before, 0);
    const expected = oracle
      .positions(before, free)
      .reduce((sum, x, n) => sum + ((before[n] - centre[n % 3]) * 2 * massAt(n) * (x - free[n])) / instant ** 2, 0);
    expect(constraintVirial(solverFor(set, method), masses, state, 1e-4) / expected).toBeCloseTo(1, 2);
  });

  it('stops and names atoms when it cannot go on', () => {
    const { set, before, moved } = problem(kind, 2);
    moved[0] = Number.NaN;
    expect(() => solverFor(set, method).projectPositions(before, moved)).toThrow(
      expect.objectContaining({ name: 'InstabilityError', atoms: expect.arrayContaining([0]) }),
    );
  });
});

it.each([
  ['shake', 'braced', /SHAKE did not converge in 2 iterations/],
  ['m-rattle', 'body', /M-RATTLE did not converge in 2 iterations/],
  ['shape', 'linked', /did not (agree|converge) in 2/],
])('%s does not pass off a half-solved %s as solved', (method, kind, message) => {
  const { set, before, moved } = problem(kind, 3);
  expect(() => solverFor(set, method, { ...LIMITS, maxIterations: 2 }).projectPositions(before, moved)).toThrow(
    message,
  );
});

it.each([
  ['shake', 'network', 8],
  ['m-rattle', 'body', 2],
  ['shape', 'linked', 12],
  ['shake', 'linked', 12],
])('offers a tolerance that %s can meet on a %s when it only runs out of iterations', (method, kind, maxIterations) => {
  const { set, before, moved } = problem(kind, 3, 1e-4);
  const failureAt = (tolerance, limit = maxIterations) => {
    try {
      solverFor(set, method, { ...LIMITS, tolerance, maxIterations: limit }).projectPositions(before, moved.slice());
    } catch (error) {
      return error;
    }
  };
  const { constraintTolerance } = failureAt(1e-14).remedy.settings;
  expect(failureAt(constraintTolerance)).toBeUndefined();
  expect(failureAt(1e-14, 1).remedy).toBeUndefined();
});

it('lets splitting differ from RATTLE in the third order of the step', () => {
  const { set, before, velocities } = problem('body', 4);
  const gapAt = (timestep) => {
    const moved = before.map((x, n) => x + timestep * velocities[n]);
    const expected = new DenseRattle(set).positions(before, moved);
    solverFor(set, 'splitting').projectPositions(before, moved);
    return largestDifference(moved, expected);
  };
  expect(Math.log2(gapAt(0.002) / gapAt(0.001))).toBeCloseTo(3, 1);
});

it('lets FALCO recover from a turn that SHAKE cannot follow', () => {
  const { set, before } = problem('rod', 5);
  const [first, second] = [vectorAt(before, 0), vectorAt(before, 1)];
  const reversed = Float64Array.from([...second, ...add(first, [0.01, 0, 0])]);
  expect(() => solverFor(set, 'shake').projectPositions(before, reversed.slice())).toThrow(/no solution/);
  solverFor(set, 'falco').projectPositions(before, reversed);
  expect(largestConstraintError(set, reversed)).toBeLessThan(1e-12);
});
