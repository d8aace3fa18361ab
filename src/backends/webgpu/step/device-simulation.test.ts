import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import type { Simulation, Snapshot } from '../../../dynamics/simulation.ts';
import { resolveSettings } from '../../../experiment/settings.ts';
import { largestDifference } from '../../../math/arrays.ts';
import { buildWaterBox } from '../../../prepare/water-box.ts';
import { withSimulation } from '../../../testing/backends.ts';
import { forceErrors } from '../../../testing/force-errors.ts';
import { simulationOnDevice } from '../../../testing/gpu.ts';
import { DeviceLostError } from '../../device-lost.ts';

const water = await buildWaterBox('spce', 216);

const CHOICES = { nonbonded: 'reaction-field', cutoff: 0.5, thermostat: 'v-rescale', pressure: 1 };

const BETWEEN_STEPS = [
  { thermostat: 'nose-hoover', couplingTime: 0.03 },
  { thermostat: 'nose-hoover-chain', couplingTime: 0.03 },
  // A bath so stiff that its half steps are subdivided.
  { thermostat: 'nose-hoover-chain', couplingTime: 0.02, temperature: 100, chainLength: 5, bathOrder: 'sixth' },
  { thermostat: 'andersen', friction: 50 },
  { thermostat: 'impulsive-langevin', friction: 50 },
];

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
      const { state, extras } = await host.snapshot();
      return { ...state, extras, sample: await host.sample() };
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

  it.each(BETWEEN_STEPS)("takes the reference's steps and keeps its account with %j", async (chosen) => {
    const steps = async (run) => {
      run.update({ ...settings, pressure: null, ...chosen });
      await run.advance(8);
    };
    await steps(simulation);
    const [{ state, extras }, sample, expected] = [
      await advanced(),
      await simulation.sample(),
      await onReference(steps),
    ];
    expect(extras.webgpuOwedKick[0]).toBeGreaterThan(0);
    expect(largestDifference(state.positions, expected.positions)).toBeLessThan(2e-6);
    expect(forceErrors(state.velocities, expected.velocities).median).toBeLessThan(2e-5);
    expect(sample.temperature).toBeCloseTo(expected.sample.temperature, 2);
    expect(sample.conservedEnergy).toBeCloseTo(expected.sample.conservedEnergy, 1);
    const name = `thermostat-${chosen.thermostat}`;
    expect(extras[name]?.length).toBe(expected.extras[name]?.length);
    expect(largestDifference(extras[name] ?? [], expected.extras[name] ?? [])).toBeLessThan(0.01);
  });

  it.each(['v-rescale', 'nose-hoover-chain', 'andersen'])(
    'gives the same bits however the steps are divided, and from a snapshot: %s',
    async (thermostat) => {
      simulation.update({ ...settings, thermostat, friction: 20 });
      await simulation.restore(start);
      const straight = await advanced(24);
      await simulation.restore(start);
      const midway = await advanced(1, 9, 3);
      expect((await advanced(11)).state).toEqual(straight.state);
      await simulation.restore(midway);
      expect(await advanced(11)).toEqual(straight);
    },
  );

  it('takes the velocities of a snapshot that has been edited', async () => {
    simulation.update({ ...settings, thermostat: 'none', pressure: null });
    const turned = await advanced(10);
    turned.state.velocities.set(turned.state.velocities.map((velocity) => -velocity));
    await simulation.restore(turned);
    expect(largestDifference((await advanced(10)).state.positions, start.state.positions)).toBeLessThan(1e-6);
  });

  it.each(['v-rescale', 'nose-hoover-chain', 'andersen'])(
    'needs few dispatches, and no read-back inside a step: %s',
    async (thermostat) => {
      simulation.update({ ...settings, thermostat });
      await simulation.restore(start);
      const before = await simulation.profile();
      await simulation.advance(20);
      const { dispatches, readBacks, stageMs } = await simulation.profile();
      expect((dispatches - before.dispatches) / 20).toBeLessThan(7);
      // One to a batch, which has at least 30 steps of so small a system, and one for the profile.
      expect(readBacks - before.readBacks).toBeLessThanOrEqual(2);
      expect(Object.keys(stageMs).sort()).toEqual(['barostat', 'integration', 'lists', 'pairs']);
    },
  );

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

  it('carries the bath and the conserved energy through changes of settings and of hands', async () => {
    const changes = [
      { thermostat: 'nose-hoover-chain' },
      { thermostat: 'nose-hoover-chain', temperature: 400 },
      { thermostat: 'nose-hoover-chain', temperature: 400, innerSteps: 2 },
      { thermostat: 'nose-hoover-chain', chainLength: 2 },
      { thermostat: 'nose-hoover-chain', thermostatGroups: 'massive' },
      { thermostat: 'andersen', friction: 50, temperature: 200 },
      { thermostat: 'andersen', friction: 50, coupledAtoms: 'resid 1-100' },
      { thermostat: 'langevin' },
    ];
    const samples = [];
    const steps = async (run) => {
      for (const change of changes) {
        run.update({ ...settings, pressure: null, couplingTime: 0.03, ...change });
        await run.advance(2);
        samples.push(await run.sample());
      }
    };
    await steps(simulation);
    await onReference(steps);
    for (const name of ['temperature', 'conservedEnergy']) {
      const values = samples.map((sample) => sample[name]);
      expect(largestDifference(values.slice(0, changes.length), values.slice(changes.length))).toBeLessThan(0.05);
    }
  });

  it("goes on with the bath of the host's snapshot, and the host with its own", async () => {
    const chosen = { ...settings, thermostat: 'nose-hoover-chain', couplingTime: 0.03, temperature: 400 };
    simulation.update(chosen);
    const ours = await advanced(6);
    const onward = await advanced(4);
    const expected = await onReference(async (host) => {
      host.update(chosen);
      await host.restore(ours);
      await host.advance(2);
      await simulation.restore(await host.snapshot());
      await host.advance(2);
    });
    for (const { state } of [onward, await advanced(2)]) {
      expect(forceErrors(state.velocities, expected.velocities).median).toBeLessThan(2e-5);
    }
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
