import { describe, expect, it } from 'vitest';
import { resumeSimulation } from '../experiment/assemble.ts';
import { watch } from '../experiment/record.ts';
import { largestDifference } from '../math/arrays.ts';
import { blockEstimate, standardDeviation, variance } from '../math/statistics.ts';
import { BAR_PER_KJ_MOL_NM3, BOLTZMANN } from '../model/units.ts';
import { alkaneMolecule } from '../prepare/alkanes.ts';
import { fillLattice } from '../prepare/lattice.ts';
import { buildPreset } from '../prepare/presets.ts';
import { waterMolecule } from '../prepare/water.ts';
import { buildWaterBox } from '../prepare/water-box.ts';
import { BACKENDS, FAST_BACKENDS, testContext, withSimulation } from '../testing/backends.ts';
import { randomSystem } from '../testing/random-system.ts';

const samplesOf = (simulation, steps, interval) =>
  watch(simulation, { steps, interval }, {}, () => simulation.sample());

/** Rigid molecules that do not feel each other. */
function idealGas(model, count, density) {
  const atoms = model.atoms.map((atom) => ({ ...atom, charge: 0, epsilon: 0 }));
  return {
    ...fillLattice('Ideal gas', { ...model, atoms }, count, density),
    suggestedSettings: { nonbonded: 'reaction-field', cutoff: 0.3 },
  };
}

function expectWithinErrors({ value, standardError }, expected, largestError) {
  expect(standardError).toBeLessThan(largestError * expected);
  expect(Math.abs(value - expected)).toBeLessThan(4 * standardError);
}

describe.each(BACKENDS)('Cartesian dynamics on %s', (backend) => {
  it('conserves energy to second order in the time step, with constraints and virtual sites', async () => {
    const molecules = randomSystem(4);
    const fluctuationAt = (timestep) =>
      withSimulation(
        molecules,
        {
          backend,
          nonbonded: 'none',
          thermostat: 'none',
          constraints: 'all-bonds',
          constraintTolerance: 1e-9,
          timestep,
        },
        async (simulation) => {
          const samples = await samplesOf(simulation, 200 / timestep, 8 / timestep);
          expect(Math.max(...samples.map((sample) => sample.constraintError))).toBeLessThan(2e-5);
          return standardDeviation(samples.map((sample) => sample.totalEnergy));
        },
      );
    expect((await fluctuationAt(2)) / (await fluctuationAt(1))).toBeCloseTo(4, 0);
  });

  it.each(['langevin', 'v-rescale'])(
    'samples the canonical kinetic energy of rigid molecules with %s',
    async (thermostat) => {
      await withSimulation(
        idealGas(waterMolecule('tip3p'), 8, 0.01),
        { backend, thermostat, friction: 100 },
        async (simulation) => {
          expect(simulation.degreesOfFreedom).toBe(6 * 8 - 3);
          const temperatures = (await samplesOf(simulation, 6000, 6)).map((sample) => sample.temperature);
          expectWithinErrors(blockEstimate(temperatures), 300, 0.015);
          expectWithinErrors(blockEstimate(temperatures, variance), (2 * 300 ** 2) / simulation.degreesOfFreedom, 0.1);
        },
      );
    },
  );

  it('samples the volume of an ideal gas of rigid molecules: P <V> = (N + 1) kT', async () => {
    const gas = idealGas(alkaneMolecule(3, { rigidAngles: true }), 16, 0.02);
    const settings = { backend, pressure: 10, compressibility: 0.015, barostatTime: 0.6, timestep: 20, friction: 5 };
    await withSimulation(gas, settings, async (simulation) => {
      const volumes = (await samplesOf(simulation, 20_000, 100)).map((sample) => sample.volume);
      expectWithinErrors(blockEstimate(volumes), (17 * BOLTZMANN * 300 * BAR_PER_KJ_MOL_NM3) / 10, 0.04);
    });
  });

  it('follows the seed alone: not the way steps are divided, nor looking, nor a stop and restart', async () => {
    const water = await buildWaterBox('spce', 216);
    const settings = { backend, cutoff: 0.6, ewaldTolerance: 5e-3, pressure: 1, seed: 7 };
    const finish = async (simulation) => {
      await simulation.advance(40 - simulation.step);
      const { positions, velocities, box } = (await simulation.snapshot()).state;
      return { positions, velocities, box };
    };
    const straight = await withSimulation(water, settings, finish);
    await withSimulation(water, settings, async (simulation, resolved) => {
      await samplesOf(simulation, 23, 4);
      const resumed = await resumeSimulation(water, resolved, await simulation.snapshot(), testContext);
      expect(await finish(simulation)).toEqual(straight);
      expect(await finish(resumed)).toEqual(straight);
      resumed.dispose();
    });
    const other = await withSimulation(water, { ...settings, seed: 8 }, finish);
    expect(largestDifference(other.positions, straight.positions)).toBeGreaterThan(0.01);
  });

  it('takes a new temperature mid-run', async () => {
    await withSimulation(await buildPreset('butane'), { backend, friction: 100 }, async (simulation, settings) => {
      simulation.update({ ...settings, temperature: 500 });
      await simulation.advance(60);
      expect((await simulation.sample()).temperature).toBeGreaterThan(400);
    });
  });

  it('names the time step when 20 fs blows water up, and goes on from a snapshot with the remedy', async () => {
    await withSimulation(await buildPreset('water'), { backend, timestep: 20 }, async (simulation, settings) => {
      const start = await simulation.snapshot();
      const failure = await simulation.advance(200).catch((error) => error);
      expect(failure.message).toMatch(/unstable.*of HOH.*time step: 20 fs is too long/);
      await simulation.restore(start);
      simulation.update({ ...settings, ...failure.remedy.settings });
      await simulation.advance(10);
      expect((await simulation.sample()).temperature).toBeLessThan(400);
    });
  });

  it('minimises away a clash, even of atoms in the very same place', async () => {
    const argon = await buildPreset('argon');
    argon.state.positions.copyWithin(0, 3, 6);
    await withSimulation(argon, { backend, minimize: true, cutoff: 0.6 }, async (simulation) => {
      await simulation.advance(20);
      const { potentialEnergy, temperature } = await simulation.sample();
      expect(potentialEnergy).toBeLessThan(-4500);
      expect(temperature).toBeLessThan(110);
    });
  });
});

describe.each(FAST_BACKENDS)('%s follows the path of the reference', (backend) => {
  it.each([
    ['water', { thermostat: 'none' }],
    ['water-tip4p', { thermostat: 'langevin', ewaldTolerance: 1e-5 }],
    ['walled-tetramers', { thermostat: 'none' }],
  ])('for 20 steps of %s', async (preset, settings) => {
    const loaded = await buildPreset(preset);
    const positionsOn = (name) =>
      withSimulation(loaded, { ...settings, backend: name }, async (simulation) => {
        await simulation.advance(20);
        return (await simulation.readFrame()).positions;
      });
    expect(largestDifference(await positionsOn(backend), await positionsOn('reference'))).toBeLessThan(1e-4);
  });
});
