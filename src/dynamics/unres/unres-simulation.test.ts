import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openExperiment } from '../../experiment/assemble.ts';
import { readCheckpoint, writeCheckpoint } from '../../experiment/checkpoint.ts';
import { presetExperiment } from '../../experiment/experiment.ts';
import { gapToDenseSolve } from '../../lessons/unres/inertia-studies.ts';
import { virtualBonds } from '../../lessons/unres/virtual-bonds.ts';
import { innerProduct, largestDifference } from '../../math/arrays.ts';
import { mean, standardDeviation } from '../../math/statistics.ts';
import { distanceBetween, norm } from '../../math/vector.ts';
import { BOLTZMANN } from '../../model/units.ts';
import { readSequence } from '../../prepare/structure/sequence.ts';
import { buildUnitedPeptide } from '../../prepare/unres/united-peptide.ts';
import { testContext, withSimulation } from '../../testing/backends.ts';
import { momentaOf } from '../velocities.ts';
import { helixFraction } from './helix.ts';
import { Inertia } from './inertia.ts';

const peptide = (sequence) => buildUnitedPeptide(readSequence(sequence, 'test'), { peptideShape: 'helix' });
const MIXED = peptide('AKGWPLA');
const CONTROLS = ['fixed', 'variable', 'respa'];
const NVE = { thermostat: 'none', minimize: false };

async function series(simulation, count, interval, name) {
  const values = [];
  while (values.length < count) {
    await simulation.advance(interval);
    values.push((await simulation.sample())[name]);
  }
  return values;
}

describe('the inertia matrix', () => {
  it('gives the accelerations and the kinetic energy of the dense matrix in virtual bonds', () => {
    const sequences = fc.string({ unit: fc.constantFrom(...'GGGAWPK'), minLength: 3, maxLength: 12 });
    const property = fc.property(sequences, fc.nat(), (sequence, seed) => {
      const { system, state } = peptide(sequence);
      expect(gapToDenseSolve(system.united, seed)).toBeLessThan(1e-11);
      const [inertia, bonds] = [new Inertia(system.united), virtualBonds(system.united)];
      inertia.drawThermal(seed, 0, 0, state.velocities);
      const twice = [0, 1, 2].flatMap((axis) => {
        const rates = bonds.of(state.velocities, axis);
        return rates.map((rate, row) => rate * innerProduct(rates, bonds.inertia.subarray(row * bonds.size)));
      });
      expect(inertia.kineticEnergy(state.velocities)).toBeCloseTo((mean(twice) * twice.length) / 2, 9);
    });
    fc.assert(property, { numRuns: 30, seed: 1 });
  });
});

describe('without a bath', () => {
  it('has an energy error of second order, and keeps the momentum', async () => {
    const scatterAt = (timestep) =>
      withSimulation(MIXED, { ...NVE, timestep, comRemoval: false }, async (simulation) => {
        const momentum = async () => momentaOf(MIXED.system.masses, (await simulation.snapshot()).state)[0];
        const before = await momentum();
        const energies = await series(simulation, 100, 4 / timestep, 'totalEnergy');
        expect(norm(before)).toBeGreaterThan(1);
        expect(largestDifference(await momentum(), before)).toBeLessThan(1e-9);
        return standardDeviation(energies);
      });
    expect((await scatterAt(2)) / (await scatterAt(1))).toBeCloseTo(4, 0);
  });

  // From a minimum: clashes would make the forces fast that RESPA takes for slow.
  const endOf = (settings, steps) =>
    withSimulation(MIXED, { thermostat: 'none', ...settings }, async (simulation) => {
      await simulation.advance(steps);
      return { ...(await simulation.snapshot()).state, ...(await simulation.sample()) };
    });

  it('takes plain Verlet steps with one short step, or with a cutoff that is never met', async () => {
    const { positions } = await endOf({}, 50);
    const respa = await endOf({ stepControl: 'respa', shortSteps: 1 }, 50);
    expect(largestDifference(respa.positions, positions)).toBeLessThan(1e-10);
    expect((await endOf({ stepControl: 'variable', accelerationCutoff: 1e6 }, 50)).positions).toEqual(positions);
  });

  it.each([{ stepControl: 'respa' }, { stepControl: 'variable', accelerationCutoff: 5 }])(
    'comes closer to the exact path with $stepControl steps, in the same time',
    async (settings) => {
      const exact = await endOf({ timestep: 0.1 }, 1000);
      const [fixed, split] = [await endOf({ timestep: 5 }, 20), await endOf({ timestep: 5, ...settings }, 20)];
      expect(split.time).toBeCloseTo(exact.time, 10);
      expect(split.substeps).toBeGreaterThan(5);
      const [coarse, fine] = [fixed, split].map(({ positions }) => largestDifference(positions, exact.positions));
      expect(fine).toBeLessThan(coarse / 5);
    },
  );

  it('explains a step that is too long', async () => {
    await expect(endOf({ timestep: 40 }, 200)).rejects.toThrow(/unstable in step \d+.*Use a time step of 4.89 fs/);
  });
});

describe('in a bath', () => {
  it.each(['langevin', 'v-rescale'])('%s holds the temperature and accounts for its heat', (thermostat) =>
    withSimulation(MIXED, { thermostat, friction: 50, timestep: 2, temperature: 250 }, async (simulation) => {
      await simulation.advance(200);
      const before = await simulation.sample();
      const temperatures = await series(simulation, 1000, 10, 'temperature');
      expect(Math.abs(mean(temperatures) - 250)).toBeLessThan(10);
      const canonicalScatter = 250 * Math.sqrt(2 / simulation.degreesOfFreedom);
      expect(standardDeviation(temperatures) / canonicalScatter).toBeCloseTo(1, 0.7);
      const { conservedEnergy, kineticEnergy } = await simulation.sample();
      expect(Math.abs(conservedEnergy - before.conservedEnergy)).toBeLessThan(kineticEnergy / 10);
    }),
  );

  it("gives a virtual bond Boltzmann's spread of lengths", () =>
    withSimulation(peptide('GGG'), { friction: 50, timestep: 2 }, async (simulation) => {
      const lengths = [];
      while (lengths.length < 3000) {
        await simulation.advance(10);
        lengths.push(distanceBetween((await simulation.readFrame()).positions, 0, 1));
      }
      expect(standardDeviation(lengths) / Math.sqrt((BOLTZMANN * 300) / (500 * 418.4))).toBeCloseTo(1, 1);
    }));
});

it.each(CONTROLS)('resumes a checkpoint bit for bit with %s steps, however it was watched', async (stepControl) => {
  const experiment = presetExperiment('unres', { sequence: 'AKGWPLA', stepControl, rotamer: 'singular' });
  const { simulation: whole } = await openExperiment(experiment, testContext);
  await whole.advance(60);
  const { simulation: first } = await openExperiment(experiment, testContext);
  await series(first, 5, 5, 'time');
  const saved = readCheckpoint(writeCheckpoint({ experiment, snapshot: await first.snapshot() }), 'checkpoint');
  const { simulation: second } = await openExperiment(saved.experiment, testContext, saved.snapshot);
  await second.advance(35);
  const [expected, resumed] = [await whole.snapshot(), await second.snapshot()];
  expect(resumed.state.positions).toEqual(expected.state.positions);
  expect(resumed.state.velocities).toEqual(expected.state.velocities);
  expect(await second.sample()).toEqual(await whole.sample());
});

it('keeps its energy account through changes of settings and a pull', () =>
  withSimulation(MIXED, { ...NVE, timestep: 0.5 }, async (simulation, settings) => {
    const start = await simulation.sample();
    await simulation.advance(100);
    simulation.update({ ...settings, stepControl: 'respa', shortSteps: 2, rotamer: 'singular' });
    await simulation.pull({ atom: 0, target: [5, 5, 5], strength: 300 });
    await simulation.advance(400);
    const end = await simulation.sample();
    expect(end.work).toBeGreaterThan(10);
    expect(Math.abs(end.conservedEnergy - start.conservedEnergy)).toBeLessThan(0.5);
  }));

it.each([
  [{ pressure: 1 }, /no barostat/],
  [{ thermostat: 'nose-hoover' }, /no thermostat "nose-hoover"/],
  [{ innerSteps: 2 }, /--step-control respa/],
  [{ constraints: 'all-bonds' }, /no constraints/],
  [{ implicitSolvent: 'obc2' }, /no solvent/],
  [{ restrain: 'all' }, /no restraints/],
  [{ backend: 'webgpu' }, /CPU only/],
  [{ dynamics: 'cartesian' }, /UNRES dynamics only/],
])('refuses %o', async (settings, message) => {
  await expect(withSimulation(MIXED, settings, async () => {})).rejects.toThrow(message);
});

it('counts as helix only right-handed dihedrals in a row', () => {
  expect(helixFraction([50, 50, 180, 50, -50, -50, 45, 60])).toBe(50);
});
