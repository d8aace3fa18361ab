import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compositeBodySolver, DenseDynamics } from '../../lessons/articulated-body/dense-dynamics.ts';
import { sampleBranchedTree } from '../../lessons/articulated-body/sample-trees.ts';
import { errorAgainstDenseSolve } from '../../lessons/articulated-body/studies.ts';
import { fixmanErrors, metricWeight } from '../../lessons/fixman/studies.ts';
import { innerProduct, largestDifference } from '../../math/arrays.ts';
import { ImplicitLeapfrog } from './implicit-leapfrog.ts';
import { advanceCoordinates, Pose } from './pose.ts';
import { Riccati } from './riccati.ts';

const trees = fc.tuple(fc.integer({ min: 1, max: 10 }), fc.nat(1e6)).map((args) => sampleBranchedTree(...args));
const forAllTrees = (check) => fc.assert(fc.property(trees, check), { numRuns: 15 });

it('gives the accelerations of a dense solve', () => {
  forAllTrees((sample) => {
    expect(errorAgainstDenseSolve(sample)).toBeLessThan(1e-9);
  });
});

it('moves atoms at the velocities that the dense Jacobian gives', () => {
  forAllTrees(({ tree, masses, coordinates, rates }) => {
    const [before, after] = [-1e-6, 1e-6].map((time) => {
      const [pose, moved, positions] = [new Pose(tree), coordinates.slice(), new Float64Array(3 * masses.length)];
      advanceCoordinates(tree, coordinates, rates, time, moved);
      pose.place(moved);
      pose.placeAtoms(positions);
      return positions;
    });
    const { jacobian } = new DenseDynamics(tree, masses, coordinates);
    const expected = after.map((_, n) => jacobian.reduce((sum, column, link) => sum + column[n] * rates[link], 0));
    const measured = after.map((x, n) => (x - before[n]) / 2e-6);
    expect(largestDifference(measured, expected)).toBeLessThan(1e-8);
  });
});

it('solves the same mass matrix as the dense method that it is timed against', () => {
  forAllTrees((sample) => {
    const [riccati, recursive, dense] = [
      new Riccati(new Pose(sample.tree)),
      sample.rates.slice(),
      sample.rates.slice(),
    ];
    riccati.factorAt(sample.coordinates);
    riccati.solve(sample.hingeForces, recursive);
    compositeBodySolver(sample.tree)(sample, dense);
    expect(largestDifference(recursive, dense) / Math.hypot(...dense)).toBeLessThan(1e-9);
  });
});

it('gives the log-determinant of the dense mass matrix, and its gradient', () => {
  forAllTrees((sample) => {
    const { potential, torque } = fixmanErrors(sample);
    expect(potential).toBeLessThan(1e-9);
    expect(torque).toBeLessThan(1e-7);
  });
});

it("has Pear and Weiner's determinant for four beads at right angles", () => {
  // They count the angle from trans, which reverses the sign of its cosine.
  const determinant = (cos) => 35 - 4 * cos - 16 * cos ** 2 + cos ** 4;
  for (const angle of [0.4, 1.5, 2.2, Math.PI]) {
    expect((metricWeight(angle) / metricWeight(0)) ** 2).toBeCloseTo(determinant(Math.cos(angle)) / determinant(1), 10);
  }
});

it('drifts reversibly, keeping the kinetic energy to third order in the step', () => {
  forAllTrees(({ tree, coordinates, hingeForces }) => {
    const riccati = new Riccati(new Pose(tree));
    const leapfrog = new ImplicitLeapfrog(riccati, new Int32Array());
    const energyOf = (q, p) => {
      const rates = p.slice();
      riccati.factorAt(q);
      riccati.solve(p, rates);
      return innerProduct(p, rates) / 2;
    };
    const scale = 1 / Math.sqrt(energyOf(coordinates, hingeForces));
    const momenta = hingeForces.map((p) => scale * p);
    const [q, p] = [coordinates.slice(), momenta.slice()];
    leapfrog.drift(q, p, 1e-4, 1e-14);
    expect(Math.abs(energyOf(q, p) - 1)).toBeLessThan(1e-7);
    const back = p.map((value) => -value);
    leapfrog.drift(q, back, 1e-4, 1e-14);
    expect(largestDifference(q, coordinates)).toBeLessThan(1e-12);
    expect(
      largestDifference(
        back.map((value) => -value),
        momenta,
      ),
    ).toBeLessThan(1e-10);
  });
});
