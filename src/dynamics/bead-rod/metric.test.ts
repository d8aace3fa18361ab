import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  beadsOf,
  densePotential,
  linearTimeForces,
  numericalForces,
  sampleChain,
} from '../../lessons/metric-force/dense-metric.ts';
import { innerProduct, largestDifference } from '../../math/arrays.ts';
import { dot, normalize, vectorAt } from '../../math/vector.ts';
import { Metric } from './metric.ts';
import { rodsFromBeads } from './rod-coordinates.ts';

const chains = fc.tuple(fc.integer({ min: 2, max: 12 }), fc.nat()).map(([beads, seed]) => sampleChain(beads, seed));
const stiffnesses = fc.double({ min: 0, max: 5, noNaN: true });

function metricOf({ rods, masses }) {
  const metric = new Metric(masses.map((mass) => 1 / mass));
  metric.factor(rods);
  return metric;
}

it('has the force that is the numerical gradient of a dense log-determinant and the bending energy', () => {
  fc.assert(
    fc.property(chains, stiffnesses, (chain, stiffness) => {
      expect(largestDifference(linearTimeForces(chain, stiffness), numericalForces(chain, stiffness))).toBeLessThan(
        1e-9,
      );
    }),
  );
});

it('has the dense potential, counted from a chain of right angles', () => {
  fc.assert(
    fc.property(chains, stiffnesses, (chain, stiffness) => {
      const metric = metricOf(chain);
      const stairs = beadsOf({ ...chain, rods: chain.rods.map((_, n) => Number(n % 3 === Math.floor(n / 3) % 2)) });
      const dense = densePotential(beadsOf(chain), chain.masses, stiffness) - densePotential(stairs, chain.masses, 0);
      expect(metric.metricEnergy() + metric.bendingEnergy(stiffness)).toBeCloseTo(dense, 11);
    }),
  );
});

it('projects out all stretching, by a change that is orthogonal to what is left', () => {
  fc.assert(
    fc.property(chains, fc.nat(), (chain, seed) => {
      const { rods, masses } = chain;
      const before = sampleChain(masses.length, seed).rods.reverse();
      const after = before.slice();
      metricOf(chain).project(rods, after);
      for (let i = 0; i < masses.length - 1; i++) expect(dot(vectorAt(rods, i), vectorAt(after, i))).toBeCloseTo(0, 12);
      const [given, left] = [before, after].map((rates) => beadsOf({ rods: rates, masses }));
      const impulses = left.map((velocity, n) => masses[Math.floor(n / 3)] * (velocity - given[n]));
      expect(innerProduct(impulses, left)).toBeCloseTo(0, 10);
    }),
  );
});

it('stays finite and right for 10,000 beads, whose determinant is beyond any double', () => {
  const chain = { ...sampleChain(10_000, 1), masses: new Float64Array(10_000).fill(1) };
  const forces = linearTimeForces(chain, 0);
  expect(forces.every(Number.isFinite)).toBe(true);
  expect(Math.exp(2 * metricOf(chain).metricEnergy() + 9999 * Math.LN2)).toBe(Number.POSITIVE_INFINITY);
  const energyAt = (shift) => {
    const positions = beadsOf(chain).map((value, n) => value + shift * forces[n]);
    const rods = rodsFromBeads({ chains: 1, beads: 10_000, rodLength: 1 }, positions);
    for (let i = 0; i < 9999; i++) rods.set(normalize(vectorAt(rods, i)), 3 * i);
    return metricOf({ ...chain, rods }).metricEnergy();
  };
  expect((energyAt(-1e-4) - energyAt(1e-4)) / 2e-4 / innerProduct(forces, forces)).toBeCloseTo(1, 6);
});

it('exerts no force on a straight chain of 10,000 beads, where G is nearest to singular', () => {
  const rods = Float64Array.from({ length: 3 * 9999 }, (_, n) => Number(n % 3 === 0));
  expect(linearTimeForces({ rods, masses: new Float64Array(10_000).fill(1) }, 1).every((f) => f === 0)).toBe(true);
});
