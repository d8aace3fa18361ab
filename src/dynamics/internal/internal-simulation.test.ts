import { describe, expect, it } from 'vitest';
import { resumeSimulation } from '../../experiment/assemble.ts';
import { watch } from '../../experiment/record.ts';
import { largestDifference } from '../../math/arrays.ts';
import { blockEstimate, mean, variance } from '../../math/statistics.ts';
import { InstabilityError } from '../../model/errors.ts';
import { BOLTZMANN } from '../../model/units.ts';
import { alkaneMolecule, buildMolecule } from '../../prepare/alkanes.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { FAST_BACKENDS, testContext, withSimulation } from '../../testing/backends.ts';
import { energyError, ISOLATED, positionsAfter } from '../../testing/internal-coordinates.ts';
import { momentaOf } from '../velocities.ts';

const peptide = await buildPreset('alanine-dipeptide');

describe.each(['torsion', 'b-matrix'])('%s dynamics', (dynamics) => {
  it('resumes bit for bit, with the geometry that minimising froze, however it is watched', async () => {
    const chosen = { dynamics, minimize: true, hydrogenMass: 2, fixman: dynamics === 'torsion' };
    await withSimulation(peptide, chosen, async (original, settings) => {
      await original.advance(7);
      const resumed = await resumeSimulation(peptide, settings, await original.snapshot(), testContext);
      await original.advance(12);
      await watch(resumed, { steps: 12, interval: 5 }, {}, () => resumed.snapshot().then(() => resumed.sample()));
      expect(await resumed.sample()).toEqual(await original.sample());
      expect(await resumed.snapshot()).toEqual(await original.snapshot());
      resumed.dispose();
    });
  });

  it('takes over from a Cartesian run', async () => {
    const snapshot = await withSimulation(peptide, {}, (run) => run.advance(20).then(() => run.snapshot()));
    await withSimulation(peptide, { dynamics }, async (simulation) => {
      await simulation.restore(snapshot);
      expect(largestDifference((await simulation.snapshot()).state.positions, snapshot.state.positions)).toBeLessThan(
        1e-13,
      );
      await simulation.advance(5);
      expect(await simulation.sample()).toMatchObject({ step: 25, constraintError: expect.closeTo(0, 12) });
    });
  });

  it.each(FAST_BACKENDS)('moves alike with forces from %s', async (backend) => {
    const settings = { dynamics, minimize: false, implicitSolvent: 'none', timestep: 1 };
    const [expected, actual] = await Promise.all(
      ['reference', backend].map((name) => positionsAfter(peptide, { ...settings, backend: name }, 10)),
    );
    expect(largestDifference(actual, expected)).toBeLessThan(1e-5);
  });

  it('runs rigid water with virtual sites in a periodic box', async () => {
    const water = await buildPreset('water-tip4p');
    const settings = { dynamics, backend: 'simd', threads: 1 };
    await withSimulation(water, settings, async (simulation) => expect(simulation.degreesOfFreedom).toBe(6 * 216 - 3));
    expect(await energyError(water, settings, 15)).toBeLessThan(0.05);
  });

  it.each(['langevin', 'v-rescale'])('has the canonical spread of kinetic energy under %s', async (thermostat) => {
    const hexane = buildMolecule('Hexane', alkaneMolecule(6, { rigidAngles: true }));
    await withSimulation(hexane, { dynamics, thermostat, friction: 100, timestep: 10 }, async (simulation) => {
      const look = async () => (await simulation.sample()).kineticEnergy / (BOLTZMANN * 300);
      const energies = await watch(simulation, { steps: 3000, interval: 1 }, {}, look);
      for (const { value, standardError } of [
        blockEstimate(energies, mean, 20),
        blockEstimate(energies, variance, 20),
      ]) {
        expect(Math.abs(value - simulation.degreesOfFreedom / 2)).toBeLessThan(4 * standardError);
        expect(standardError).toBeLessThan(0.25);
      }
    });
  });

  it('starts at the set temperature, with no momentum', async () => {
    await withSimulation(peptide, { dynamics, temperature: 250 }, async (simulation) => {
      expect((await simulation.sample()).temperature).toBeCloseTo(250, 9);
      const [momentum] = momentaOf(peptide.system.masses, (await simulation.snapshot()).state);
      expect(Math.hypot(...momentum)).toBeLessThan(1e-12);
    });
  });

  it('explains a blow-up, and goes on from a snapshot', async () => {
    await withSimulation(peptide, { dynamics, ...ISOLATED, timestep: 1 }, async (simulation, settings) => {
      const snapshot = await simulation.snapshot();
      simulation.update({ ...settings, timestep: 80 });
      const failure = await simulation.advance(200).catch((error) => error);
      expect(failure).toBeInstanceOf(InstabilityError);
      expect(failure.message).toMatch(/unstable in step \d+: .*\(atom \d+\).* time step/);
      simulation.update(settings);
      await simulation.restore(snapshot);
      await simulation.advance(5);
      expect((await simulation.sample()).temperature).toBeLessThan(1000);
    });
  });

  it('refuses what it does not offer, at the start and mid-run', async () => {
    const start = (loaded, settings) => withSimulation(loaded, { dynamics, ...settings }, async () => {});
    await expect(start(await buildPreset('water'), { pressure: 1 })).rejects.toThrow(/has no barostat/);
    await expect(start(peptide, { thermostat: 'berendsen' })).rejects.toThrow(/has no thermostat "berendsen"/);
    const masses = peptide.system.masses.with(4, 0);
    await expect(start({ ...peptide, system: { ...peptide.system, masses } })).rejects.toThrow(/hold atoms in place/);
    await withSimulation(peptide, { dynamics }, async (simulation, settings) => {
      expect(() => simulation.update({ ...settings, thermostat: 'berendsen' })).toThrow(/has no thermostat/);
    });
  });
});

it('gives rotors with added inertia their share of the heat', async () => {
  const settings = { dynamics: 'torsion', addedInertia: 15, implicitSolvent: 'none', friction: 200, timestep: 5 };
  await withSimulation(peptide, settings, async (simulation) => {
    const look = async () => (await simulation.sample()).temperature;
    const { value, standardError } = blockEstimate(await watch(simulation, { steps: 1500, interval: 1 }, {}, look));
    expect(Math.abs(value - 300)).toBeLessThan(4 * standardError);
    expect(standardError).toBeLessThan(8);
  });
});

it('books the switching of the Fixman correction as work done from outside', async () => {
  await withSimulation(peptide, { dynamics: 'torsion' }, async (simulation, settings) => {
    const before = await simulation.sample();
    simulation.update({ ...settings, fixman: true });
    const after = await simulation.sample();
    expect(Math.abs(after.potentialEnergy - before.potentialEnergy)).toBeGreaterThan(1);
    expect(after.conservedEnergy).toBeCloseTo(before.conservedEnergy, 9);
  });
});

it('refuses the Fixman correction outside torsion space', async () => {
  await expect(withSimulation(peptide, { fixman: true }, async () => {})).rejects.toThrow(/torsion space only/);
});
