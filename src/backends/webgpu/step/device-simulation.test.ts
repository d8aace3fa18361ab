import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import type { Simulation, Snapshot } from '../../../dynamics/simulation.ts';
import { resolveSettings } from '../../../experiment/settings.ts';
import { largestDifference } from '../../../math/arrays.ts';
import { buildWaterBox } from '../../../prepare/water-box.ts';
import { withSimulation } from '../../../testing/backends.ts';
import { forceErrors } from '../../../testing/force-errors.ts';
import { simulationOnDevice } from '../../../testing/gpu.ts';
import { DeviceLostError } from '../../device-lost.ts';

const CHOICES = { nonbonded: 'reaction-field', cutoff: 0.5, thermostat: 'v-rescale', pressure: 1 };

const water = await buildWaterBox('spce', 216);

// Compiling takes longer than running, so one simulation serves every test.
describe('the step on the device', () => {
  const settings = resolveSettings(water, CHOICES);
  let simulation: Simulation;
  let start: Snapshot;

  beforeAll(async () => {
    simulation = await simulationOnDevice(water, settings);
    start = await simulation.snapshot();
  });
  beforeEach(async () => {
    simulation.update(settings);
    await simulation.restore(start);
  });
  afterAll(() => simulation.dispose());

  async function advanced(...stretches) {
    for (const steps of stretches) await simulation.advance(steps);
    return simulation.snapshot();
  }

  const onReference = (steps) =>
    withSimulation(water, CHOICES, async (host) => {
      await steps(host);
      return { ...(await host.snapshot()).state, sample: await host.sample() };
    });

  it("follows the reference's path through thermostat and barostat", async () => {
    const { state } = await advanced(21);
    const expected = await onReference((host) => host.advance(21));
    expect(largestDifference(state.positions, expected.positions)).toBeLessThan(2e-5);
    // The median, because a pair may cross the cutoff one step apart in the two runs.
    expect(forceErrors(state.velocities, expected.velocities).median).toBeLessThan(1e-4);
    expect(largestDifference(state.box, expected.box)).toBeLessThan(1e-6);
    expect((await simulation.sample()).temperature).toBeCloseTo(expected.sample.temperature, 1);
  });

  it('gives the same bits however the steps are divided, and from a snapshot', async () => {
    const straight = await advanced(24);
    await simulation.restore(start);
    const midway = await advanced(1, 9, 3);
    expect((await advanced(11)).state).toEqual(straight.state);
    await simulation.restore(midway);
    expect(await advanced(11)).toEqual(straight);
  });

  it('takes the velocities of a snapshot that has been edited', async () => {
    simulation.update({ ...settings, thermostat: 'none', pressure: null });
    const turned = await advanced(10);
    turned.state.velocities.set(turned.state.velocities.map((velocity) => -velocity));
    await simulation.restore(turned);
    expect(largestDifference((await advanced(10)).state.positions, start.state.positions)).toBeLessThan(1e-6);
  });

  it('needs few dispatches, and no read-back inside a step', async () => {
    const before = await simulation.profile();
    await simulation.advance(40);
    const { dispatches, readBacks, stageMs } = await simulation.profile();
    expect((dispatches - before.dispatches) / 40).toBeLessThan(7);
    // One to a batch, which has at least 30 steps of so small a system, and one for the profile.
    expect(readBacks - before.readBacks).toBeLessThanOrEqual(3);
    expect(Object.keys(stageMs).sort()).toEqual(['barostat', 'integration', 'lists', 'pairs']);
  });

  it('hands over to the host for a thermostat that it lacks, and takes the run back', async () => {
    const steps = async (run) => {
      for (const thermostat of ['langevin', 'berendsen', 'v-rescale']) {
        run.update({ ...settings, thermostat });
        await run.advance(5);
      }
    };
    await steps(simulation);
    const { state } = await advanced();
    expect(state.step).toBe(15);
    expect(largestDifference(state.positions, (await onReference(steps)).positions)).toBeLessThan(2e-5);
  });

  it('loses nothing when lists overflow in the middle of a batch', async () => {
    simulation.update({
      ...settings,
      thermostat: 'langevin',
      friction: 200,
      timestep: 0.5,
      pressure: 1e6,
      barostatTime: 0.01,
    });
    const { bytes } = await simulation.profile();
    const interrupted = await advanced(150);
    expect((await simulation.profile()).bytes).toBeGreaterThan(bytes);
    await simulation.restore(start);
    expect(await advanced(150)).toEqual(interrupted);
  });

  it('tells its caller when the device is lost', async () => {
    const running = simulation.advance(1000);
    simulation.dispose();
    await expect(running).rejects.toThrow(DeviceLostError);
  });
});
