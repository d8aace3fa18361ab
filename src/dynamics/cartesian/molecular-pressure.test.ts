import { expect, it } from 'vitest';
import { chooseConstraints } from '../../constraints/choose-constraints.ts';
import { createSetupSolver } from '../../constraints/methods.ts';
import { volumeOf } from '../../model/box.ts';
import { BAR_PER_KJ_MOL_NM3 } from '../../model/units.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { singlePointOf, withSimulation } from '../../testing/backends.ts';

it('equals the atomic pressure with the virial of the constraint forces added', async () => {
  const water = await buildPreset('water');
  await withSimulation(water, { thermostat: 'none' }, async (simulation, settings) => {
    const { pressure, kineticEnergy } = await simulation.sample();
    const { state } = await simulation.snapshot();
    const { system, constraints } = chooseConstraints(water.system, settings);
    const { tally, forces } = await singlePointOf({ ...water, system, state });

    // The constraint forces are what pulls a very short free flight back onto the constraints.
    const instant = 1e-5;
    const massAt = (n) => system.masses[Math.floor(n / 3)];
    const free = state.positions.map(
      (x, n) => x + instant * state.velocities[n] + (0.5 * instant ** 2 * forces[n]) / massAt(n),
    );
    const held = free.slice();
    createSetupSolver(constraints).projectPositions(state.positions, held);
    const constraintVirial = state.positions.reduce(
      (sum, x, n) => sum + (x * 2 * massAt(n) * (held[n] - free[n])) / instant ** 2,
      0,
    );

    const toBar = BAR_PER_KJ_MOL_NM3 / (3 * volumeOf(state.box));
    expect(Math.abs(toBar * constraintVirial)).toBeGreaterThan(10_000);
    expect(Math.abs(pressure - toBar * (2 * kineticEnergy + tally.virial + constraintVirial))).toBeLessThan(5);
  });
});
