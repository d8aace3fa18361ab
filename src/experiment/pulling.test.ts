import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { springEnergy, springForce } from '../forces/spring.ts';
import { add, distanceBetween, norm, vectorAt } from '../math/vector.ts';
import { buildPreset } from '../prepare/presets.ts';
import { BACKENDS, testContext, withSimulation } from '../testing/backends.ts';
import { resumeSimulation } from './assemble.ts';
import { atomValuesOf } from './atom-values.ts';
import { branchAt } from './branch.ts';

const ISOLATED = { thermostat: 'none', timestep: 1, constraintTolerance: 1e-8 };

test("the spring's force is minus the gradient of its energy, and never above its strength", () => {
  const point = fc.tuple(...[0, 1, 2].map(() => fc.double({ min: -5, max: 5, noNaN: true })));
  const property = fc.property(point, point, (position, target) => {
    const pull = { atom: 0, target, strength: 500 };
    const force = springForce(pull, position);
    const energyAt = (axis, shift) => springEnergy(pull, position.with(axis, position[axis] + shift));
    for (const axis of [0, 1, 2])
      expect(force[axis]).toBeCloseTo((energyAt(axis, -1e-6) - energyAt(axis, 1e-6)) / 2e-6, 4);
    expect(norm(force)).toBeLessThan(500);
  });
  fc.assert(property, { seed: 1 });
});

/** Draws the first atom away in six moves, lets go, and returns a sample from after each. */
async function drag(simulation) {
  const start = vectorAt((await simulation.readFrame()).positions, 0);
  const samples = [await simulation.sample()];
  for (const move of [1, 2, 3, 4, 5, 6, undefined]) {
    await simulation.pull(move && { atom: 0, target: add(start, [0, 0.1 * move, 0.05 * move]), strength: 400 });
    await simulation.advance(25);
    samples.push(await simulation.sample());
  }
  return samples;
}

const CASES = [
  ...BACKENDS.flatMap((backend) => ['cartesian', 'torsion'].map((dynamics) => ({ backend, dynamics }))),
  { dynamics: 'b-matrix' },
  { innerSteps: 2 },
  { comRemoval: false },
];

test.each(CASES)('energy less the work of pulling is conserved: %o', async (settings) => {
  const samples = await withSimulation(await buildPreset('decane'), { ...ISOLATED, ...settings }, drag);
  const work = Math.max(...samples.map((sample) => sample.work ?? 0));
  expect(samples[0].work).toBeUndefined();
  expect(work).toBeGreaterThan(20);
  for (const { totalEnergy, conservedEnergy, work = 0 } of samples) {
    expect(Math.abs(totalEnergy - work - samples[0].totalEnergy)).toBeLessThan(0.3);
    expect(conservedEnergy).toBeCloseTo(totalEnergy - work, 2);
  }
});

test('the work is kept in a snapshot, and what cannot be pulled is refused', async () => {
  const loaded = await buildPreset('decane');
  await withSimulation(loaded, ISOLATED, async (simulation, settings) => {
    const { work } = (await drag(simulation)).at(-1);
    const resumed = await resumeSimulation(loaded, settings, await simulation.snapshot(), testContext);
    expect((await resumed.sample()).work).toBe(work);
    await expect(simulation.pull({ atom: 10, target: [0, 0, 0], strength: 1 })).rejects.toThrow('no atom 11');
  });
  await withSimulation(await buildPreset('ssdna'), {}, (simulation) =>
    expect(simulation.pull({ atom: 0, target: [0, 0, 0], strength: 1 })).rejects.toThrow('no spring'),
  );
});

describe.each(['cartesian', 'torsion'])('a branch in %s space', (dynamics) => {
  test('holds a part in its present shape, also after a checkpoint', async () => {
    const loaded = await buildPreset('decane');
    await withSimulation(loaded, { dynamics }, async (simulation, settings) => {
      await simulation.advance(300);
      const snapshot = await simulation.snapshot();
      const span = distanceBetween(snapshot.state.positions, 0, 5);
      expect(Math.abs(span - distanceBetween(loaded.state.positions, 0, 5))).toBeGreaterThan(1e-3);

      const rigid = { ...settings, rigid: 'atom 1-6' };
      const branch = await resumeSimulation(loaded, rigid, branchAt(snapshot), testContext);
      expect([branch.step, branch.time]).toEqual([300, snapshot.state.time]);
      await branch.advance(50);
      const resumed = await resumeSimulation(loaded, rigid, await branch.snapshot(), testContext);
      await Promise.all([branch.advance(50), resumed.advance(50)]);
      const { positions } = await resumed.readFrame();
      expect(positions).toEqual((await branch.readFrame()).positions);
      expect(distanceBetween(positions, 0, 5)).toBeCloseTo(span, 5);
    });
  });
});

test("the atoms' own errors and speeds add up to what a sample reports", async () => {
  const loaded = await buildPreset('decane');
  const settings = { ...ISOLATED, constraints: 'all-bonds', constraintMethod: 'shake', constraintTolerance: 1e-4 };
  await withSimulation(loaded, settings, async (simulation) => {
    await simulation.advance(20);
    const { constraintError, kineticEnergy } = await simulation.sample();
    const errors = await atomValuesOf(simulation, loaded.system, 'constraintError');
    expect(Math.max(...errors) / constraintError).toBeCloseTo(1, 5);
    const speeds = await atomValuesOf(simulation, loaded.system, 'speed');
    const twice = speeds.reduce((sum, speed, atom) => sum + loaded.system.masses[atom] * speed ** 2, 0);
    expect(twice / 2).toBeCloseTo(kineticEnergy, 3);
  });
});
