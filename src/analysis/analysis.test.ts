import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LiveAnalysis } from '../experiment/live-analysis.ts';
import { watch } from '../experiment/record.ts';
import { largestDifference } from '../math/arrays.ts';
import { RandomSequence } from '../math/random.ts';
import { mean } from '../math/statistics.ts';
import { alkaneMolecule, buildMolecule } from '../prepare/alkanes.ts';
import { ARGON } from '../prepare/argon.ts';
import { fillLattice, turnAtRandom } from '../prepare/lattice.ts';
import { withSimulation } from '../testing/backends.ts';
import { BlockAverage } from './averages.ts';
import { superposedRmsd } from './superposition.ts';

it('finds the textbook distributions and diffusion in an ideal gas under Langevin dynamics', async () => {
  const gas = fillLattice('Gas', { ...ARGON, atoms: [{ ...ARGON.atoms[0], epsilon: 0 }] }, 256, 1);
  const chosen = { nonbonded: 'reaction-field', cutoff: 0.2, friction: 20, timestep: 20, comRemoval: false };
  await withSimulation(gas, chosen, async (simulation, settings) => {
    await simulation.advance(3000);
    const analysis = await LiveAnalysis.start({ loaded: gas, settings, simulation });
    await watch(simulation, { steps: 4000, interval: 4 }, {}, async () =>
      analysis.add((await simulation.snapshot()).state, await simulation.sample()),
    );

    for (const [name, noise] of [
      ['speeds', 0.03],
      ['kinetic-energy', 0.3],
    ]) {
      const [measured, exact] = analysis.chart(name).series;
      expect(exact.y.reduce((sum, density) => sum + density) * (exact.x[1] - exact.x[0])).toBeCloseTo(1, 3);
      expect(largestDifference(measured.y, exact.y)).toBeLessThan(noise * Math.max(...exact.y));
    }
    expect(mean(analysis.chart('radial-distribution').series[0].y.slice(30))).toBeCloseTo(1, 1);
    const [diffusion] = analysis.chart('diffusion').results;
    const einstein = (1000 * 0.0083144626 * 300) / (39.948 * 20);
    expect(diffusion.standardError).toBeLessThan(0.03 * einstein);
    expect(Math.abs(diffusion.value - einstein)).toBeLessThan(4 * diffusion.standardError + 0.015 * einstein);
    expect(analysis.files()['averages.csv']).toMatch(/^Temperature,K,(29|30)\d\.\d+,0\.\d+$/m);
  });
});

it('measures the shape of an all-trans chain', async () => {
  await withSimulation(buildMolecule('Pentane', alkaneMolecule(5)), {}, async (simulation) => {
    const { endToEnd, transFraction, rmsd, radiusOfGyration } = await simulation.sample();
    const [along, across] = [0.153 * Math.sqrt(2 / 3), 0.153 / Math.sqrt(3)];
    const [end, middle] = [15.035, 14.027];
    const mass = 2 * end + 3 * middle;
    const raised = (2 * middle) / mass;
    expect(endToEnd).toBeCloseTo(4 * along, 6);
    expect(radiusOfGyration ** 2).toBeCloseTo(
      ((8 * end + 2 * middle) * along ** 2) / mass + raised * (1 - raised) * across ** 2,
      6,
    );
    expect(transFraction).toBe(100);
    expect(rmsd).toBeLessThan(1e-6);
  });
});

it('sees through any rotation and shift when it takes an RMSD', () => {
  const decane = alkaneMolecule(10);
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new RandomSequence(seed);
      const [first, second] = [0, 1].map(() => turnAtRandom(decane, random).flat());
      const radius = Math.sqrt(3 * mean(first.map((x) => x * x)));
      const swollen = second.map((x) => 1.1 * x + 5);
      expect(superposedRmsd(Int32Array.from(decane.atoms.keys()), first, swollen)).toBeCloseTo(0.1 * radius, 9);
    }),
  );
});

it('gives a correlated series the error of its independent parts', () => {
  const random = new RandomSequence(1);
  const average = new BlockAverage();
  const values = Array.from({ length: 1000 }, () => Array(30).fill(random.gaussian())).flat();
  for (const value of values) average.add(value);
  expect(average.estimate().value).toBeCloseTo(mean(values), 12);
  expect(average.estimate().standardError * Math.sqrt(1000)).toBeCloseTo(1, 0);
});
