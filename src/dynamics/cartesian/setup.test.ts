import { expect, it } from 'vitest';
import { distanceBetween } from '../../math/vector.ts';
import { totalMass } from '../../model/system.ts';
import { alkaneMolecule, buildMolecule } from '../../prepare/alkanes.ts';
import { ARGON } from '../../prepare/argon.ts';
import { systemOfMolecules } from '../../prepare/molecule-model.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { waterMolecule } from '../../prepare/water.ts';
import { withSimulation } from '../../testing/backends.ts';
import { repartitionHydrogenMass } from '../hydrogen-mass.ts';

it.each([
  ['water', {}, 6 * 216 - 3],
  ['water', { comRemoval: false }, 6 * 216],
  ['water', { restrain: 'resid 1' }, 6 * 216],
  ['water', { flexibleWater: true, constraints: 'none' }, 9 * 216 - 3],
  ['water-tip4p', {}, 6 * 216 - 3],
  ['walled-tetramers', {}, 7 * 144],
])('%s with %o has %i degrees of freedom and starts at the set temperature', async (preset, settings, freedom) => {
  await withSimulation(await buildPreset(preset), { ...settings, temperature: 250 }, async (simulation) => {
    expect(simulation.degreesOfFreedom).toBe(freedom);
    expect((await simulation.sample()).temperature).toBeCloseTo(250, 8);
  });
});

it('keeps the velocities that a system comes with, unless new ones are asked for', async () => {
  const atom = buildMolecule('One atom', ARGON);
  atom.state.velocities.set([1, 0, 0]);
  const kineticEnergyWith = (settings) =>
    withSimulation(atom, settings, async (simulation) => (await simulation.sample()).kineticEnergy);
  expect(await kineticEnergyWith({})).toBeCloseTo(39.948 / 2);
  expect(await kineticEnergyWith({ drawVelocities: true })).toBeCloseTo(3.7415);
});

it('minimises a distorted butane to its trans well', async () => {
  const butane = buildMolecule('Butane', alkaneMolecule(4));
  const span = distanceBetween(butane.state.positions, 0, 3);
  butane.state.positions.set([0.02, -0.03, 0.05]);
  await withSimulation(butane, { minimize: true, constraints: 'all-bonds' }, async (simulation) => {
    expect((await simulation.sample()).potentialEnergy).toBeLessThan(0.2);
    expect(distanceBetween((await simulation.readFrame()).positions, 0, 3)).toBeCloseTo(span, 2);
  });
});

it('moves mass to hydrogens without changing the total, and spares rigid water', () => {
  const water = systemOfMolecules([waterMolecule('tip3p')]);
  const heavy = repartitionHydrogenMass(water, 3, true);
  expect([...heavy.masses.subarray(1)]).toEqual([3, 3]);
  expect(totalMass(heavy)).toBeCloseTo(totalMass(water), 12);
  expect(repartitionHydrogenMass(water, 3, false).masses).toEqual(water.masses);
});

it('blames a clash, not the time step, when overlapping atoms blow up at once', async () => {
  const argon = await buildPreset('argon');
  argon.state.positions.set(argon.state.positions.subarray(3, 6).map((x) => x + 0.03));
  await expect(withSimulation(argon, {}, (simulation) => simulation.advance(5))).rejects.toThrow(
    /\(atom 1\).*overlap.*--minimize/,
  );
});

it.each([
  ['decane', { pressure: 1 }, /needs a periodic box/],
  ['water', { pressure: 1, thermostat: 'none' }, /needs a thermostat/],
  ['walled-tetramers', { pressure: 1 }, /walls/],
  ['decane', { nonbonded: 'pme' }, /needs a periodic box/],
  ['decane', { implicitSolvent: 'obc2' }, /Born radius/],
])('refuses %s with %o', async (preset, settings, message) => {
  await expect(withSimulation(await buildPreset(preset), settings, async () => {})).rejects.toThrow(message);
});
