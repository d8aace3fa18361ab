import fc from 'fast-check';
import { expect, it } from 'vitest';
import { norm, subtract, vectorAt } from '../../math/vector.ts';
import { InputError } from '../../model/errors.ts';
import { G_CM3_PER_AMU_NM3 } from '../../model/units.ts';
import { expectExactResume, positionsOf, withChains } from '../../testing/bead-chains.ts';

const AXIS = [5, 5, 0];

it.each(['falco', 'shake'])('turns a dumbbell with the vortex, to second order in the step (%s)', async (corrector) => {
  const missAt = (timestep) =>
    withChains('dumbbell', { corrector, timestep, constraintTolerance: 1e-12 }, async (simulation) => {
      await simulation.advance(3000 / timestep);
      const exact = [5 + (4 / 3) * Math.sin(3), 5 + (4 / 3) * Math.cos(3), 0];
      return norm(subtract(vectorAt(await positionsOf(simulation), 0), exact));
    });
  const [long, short] = [await missAt(20), await missAt(10)];
  expect(short).toBeLessThan(5e-4);
  expect(long / short).toBeCloseTo(4, 0);
});

it("spins heavy beads up at the rate of Stokes' drag", async () => {
  const settings = { beadMasses: '5000', beadRadii: '0.04', releaseY: 6, timestep: 1, corrector: 'shake' };
  await withChains('dumbbell', settings, async (simulation) => {
    await simulation.advance(1000);
    const { positions, velocities } = (await simulation.snapshot()).state;
    const rate = (6 * Math.PI * (10 / G_CM3_PER_AMU_NM3) * 0.04) / 5000;
    expect(norm(subtract(vectorAt(positions, 0), AXIS))).toBeCloseTo(1, 5);
    expect(norm(vectorAt(velocities, 0))).toBeCloseTo(1 - Math.exp(-rate), 2);
  });
});

it('releases the chain at any point, and keeps it whole and inside the cavity', async () => {
  const coordinate = fc.double({ min: 0, max: 10, noNaN: true });
  await withChains('ssdna', { beads: 5 }, (simulation, settings) =>
    fc.assert(
      fc.asyncProperty(coordinate, coordinate, async (releaseX, releaseY) => {
        simulation.update({ ...settings, releaseX: 1.234 });
        simulation.update({ ...settings, releaseX, releaseY });
        const clamp = (value, least) => expect.closeTo(Math.min(10 - 0.039, Math.max(least + 0.039, value)), 9);
        expect(vectorAt(await positionsOf(simulation), 0)).toEqual([clamp(releaseX, 0), clamp(releaseY, 4 * 0.083), 0]);
        await simulation.advance(100);
        expect((await positionsOf(simulation)).every((value) => value >= 0 && value <= 10)).toBe(true);
        expect((await simulation.sample()).constraintError).toBeLessThan(1.01e-6);
      }),
    ),
  );
});

it('solves the flow anew when the Reynolds number changes, and only then', async () => {
  await withChains('ssdna', {}, async (simulation, settings) => {
    const first = simulation.annotations;
    simulation.update({ ...settings, lidSpeed: 20, viscosity: 20 });
    expect(simulation.annotations).toBe(first);
    expect(() => simulation.update({ ...settings, lidSpeed: 500 })).toThrow(InputError);
    expect(simulation.annotations).toBe(first);
    simulation.update({ ...settings, lidSpeed: 20 });
    expect(simulation.annotations.curves).not.toEqual(first.curves);
  });
});

it('offers FALCO where SHAKE fails, and goes on with it', async () => {
  await withChains('ssdna', { corrector: 'shake', timestep: 50 }, async (simulation, settings) => {
    const start = await simulation.snapshot();
    const { message, remedy } = await simulation.advance(300).catch((error) => error);
    expect(message).toContain('SHAKE found no solution');
    await simulation.restore(start);
    simulation.update({ ...settings, ...remedy.settings });
    await simulation.advance(300);
    expect((await simulation.sample()).constraintError).toBeLessThan(1.01e-6);
  });
});

it('resumes from a checkpoint bit for bit', () =>
  expectExactResume('ssdna', { chains: 2 }, { lidSpeed: 15, releaseY: 8, corrector: 'shake' }));

it.each([
  [{ thermostat: 'langevin' }, 'no thermostat'],
  [{ stiffness: 1 }, 'no stiffness'],
  [{ flow: 'shear' }, 'no homogeneous flow'],
  [{ backend: 'webgpu' }, 'on the CPU only'],
  [{ beads: 200 }, 'longer than the cavity'],
  [{ beadRadii: '0.1 big' }, 'not "big"'],
  [{ viscosity: 0.1 }, 'not 1000'],
])('refuses %o', async (chosen, message) => {
  const error = await withChains('ssdna', chosen, async () => undefined).catch((e) => e);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
