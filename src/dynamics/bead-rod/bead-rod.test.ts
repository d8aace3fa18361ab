import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { experimentFromQuery } from '../../experiment/link.ts';
import { loadSystem } from '../../experiment/load-system.ts';
import { mean, standardDeviation } from '../../math/statistics.ts';
import { distanceBetween, normalize, subtract, vectorAt } from '../../math/vector.ts';
import { InputError, InstabilityError } from '../../model/errors.ts';
import { BOLTZMANN } from '../../model/units.ts';
import { withSimulation } from '../../testing/backends.ts';
import {
  averagesOf,
  cosineMoment,
  expectEstimate,
  expectExactResume,
  positionsOf,
  withChains,
} from '../../testing/bead-chains.ts';

/** zeta a^2 / kT of the preset, ps. */
const DIFFUSION_TIME = (10 * 100 * 0.25 ** 2) / (BOLTZMANN * 300);
const firstRod = (positions) => normalize(subtract(vectorAt(positions, 1), vectorAt(positions, 0)));

const chainAverages = (settings, schedule, measures) =>
  withChains('bead-rod', settings, (simulation) => averagesOf(simulation, settings.beads, schedule, measures));

/** The mean of `value` under `weight`, on -1 to 1. */
function average(value, weight) {
  const points = Array.from({ length: 2000 }, (_, n) => (n + 0.5) / 1000 - 1);
  return mean(points.map((c) => value(c) * weight(c))) / mean(points.map(weight));
}
const squareOnRods = (coupling) =>
  average(
    (c) => c * c,
    (c) => Math.sqrt(1 - (coupling * c) ** 2),
  );

describe('at equilibrium', () => {
  const trimers = { beads: 3, chains: 200 };
  const schedule = { settle: 100, looks: 150, interval: 20 };

  it.each([
    ['Brownian', { timestep: 120 }, 1 / 2],
    ['inertial', { inertia: true, beadMasses: '100 20 50', friction: 1, timestep: 50 }, 1 / Math.sqrt(1.2 * 1.4)],
  ])(
    "has %s trimers follow Kramers' distribution, and a flat one with the metric force",
    async (_, chosen, coupling) => {
      const squareWith = async (metricForce) =>
        (await chainAverages({ ...trimers, ...chosen, metricForce }, schedule, [cosineMoment(2)]))[0];
      expectEstimate(await squareWith(false), squareOnRods(coupling), 1 / 3);
      expectEstimate(await squareWith(true), 1 / 3, squareOnRods(coupling));
    },
  );

  it("starts stiff chains with Boltzmann's angles, and keeps them so", async () => {
    const settings = { beads: 5, chains: 400, stiffness: 2 };
    const langevin = (stiffness) => 1 / Math.tanh(stiffness) - 1 / stiffness;
    for (const interval of [0, 100]) {
      const [cosine] = await chainAverages(settings, { settle: 0, looks: 4, interval }, [cosineMoment(1)]);
      expectEstimate(cosine, langevin(2), langevin(1.5));
    }
  });

  it('holds inertial chains at the temperature asked for', async () => {
    const settings = { chains: 100, inertia: true, beadMasses: '100 20', timestep: 10, temperature: 100 };
    await withChains('bead-rod', settings, async (simulation, resolved) => {
      simulation.update({ ...resolved, temperature: 400 });
      await simulation.advance(50);
      const temperatures = [];
      while (temperatures.length < 30) {
        await simulation.advance(10);
        temperatures.push((await simulation.sample()).temperature);
      }
      expect(Math.abs(mean(temperatures) / 400 - 1)).toBeLessThan(0.03);
    });
  });
});

it('conserves energy without friction, the metric potential included, to second order in the step', async () => {
  const scatterAt = (timestep) => {
    const settings = { chains: 3, inertia: true, friction: 0, stiffness: 1, beadMasses: '100 30', timestep };
    return withChains('bead-rod', settings, async (simulation) => {
      const energies = [];
      while (simulation.time < 10) {
        await simulation.advance(200 / timestep);
        energies.push((await simulation.sample()).totalEnergy);
      }
      return standardDeviation(energies);
    });
  };
  const [long, short] = [await scatterAt(10), await scatterAt(5)];
  expect(long).toBeLessThan(0.05);
  expect(long / short).toBeCloseTo(4, 0);
});

describe('in a flow', () => {
  it.each([
    ['shear', ([x, y, z]) => [x + y, y, z]],
    ['planar', ([x, y, z]) => [x * Math.E, y / Math.E, z]],
    ['uniaxial', ([x, y, z]) => [x * Math.E ** 1.5, y, z]],
  ])('turns a cold rod as %s flow turns a line of fluid', async (flow, strained) => {
    for (const [chosen, digits] of [
      [{}, 5],
      [{ inertia: true, friction: 1000 }, 2],
    ]) {
      const settings = { beads: 2, chains: 1, temperature: 0, flow, strainRate: 0.04, ...chosen };
      await withChains('bead-rod', settings, async (simulation) => {
        const exact = normalize(strained(firstRod(await positionsOf(simulation))));
        await simulation.advance(1000);
        expect(firstRod(await positionsOf(simulation))).toEqual(exact.map((value) => expect.closeTo(value, digits)));
      });
    }
  });

  it("aligns dumbbells in extension as Kramers' potential says", async () => {
    const strainRate = 0.2;
    const alignment = (rate) =>
      average(
        (x) => x * x,
        (x) => Math.exp((3 / 8) * rate * DIFFUSION_TIME * x * x),
      );
    const settings = { beads: 2, chains: 300, flow: 'uniaxial', strainRate, timestep: 50 };
    const schedule = { settle: 250, looks: 30, interval: 30 };
    const [measured] = await chainAverages(settings, schedule, [(positions) => firstRod(positions)[0] ** 2]);
    expectEstimate(measured, alignment(strainRate), alignment(0.7 * strainRate));
  });
});

it('keeps the rods and the centre of any chain', async () => {
  const settings = fc.record({
    beads: fc.integer({ min: 2, max: 20 }),
    chains: fc.integer({ min: 1, max: 3 }),
    rodLength: fc.double({ min: 0.25, max: 3, noNaN: true }),
    beadMasses: fc.constantFrom('100', '300 50'),
    stiffness: fc.double({ min: 0, max: 10, noNaN: true }),
    inertia: fc.boolean(),
    metricForce: fc.boolean(),
    flow: fc.constantFrom('none', 'shear', 'planar', 'uniaxial'),
    seed: fc.nat(),
  });
  await fc.assert(
    fc.asyncProperty(settings, (chosen) =>
      withChains('bead-rod', chosen, async (simulation) => {
        const masses = chosen.beadMasses.split(' ').map(Number);
        const momentOf = (positions) =>
          mean(Array.from({ length: chosen.beads }, (_, bead) => masses[bead % masses.length] * positions[3 * bead]));
        const before = await positionsOf(simulation);
        await simulation.advance(20);
        const after = await positionsOf(simulation);
        expect(after).not.toEqual(before);
        expect(momentOf(after)).toBeCloseTo(momentOf(before), 9);
        expect(distanceBetween(after, 0, 1)).toBeCloseTo(chosen.rodLength, 12);
        expect((await simulation.sample()).constraintError).toBeLessThan(1e-12);
      }),
    ),
  );
});

it('runs a chain of 10,000 beads', async () => {
  await withChains('bead-rod', { beads: 10_000, chains: 1, stiffness: 1 }, async (simulation) => {
    await simulation.advance(10);
    const sample = await simulation.sample();
    expect(Object.values(sample).every(Number.isFinite)).toBe(true);
    expect(sample.constraintError).toBeLessThan(1e-11);
  });
});

it.each([false, true])('resumes from a checkpoint bit for bit (inertia: %s)', (inertia) =>
  expectExactResume(
    'bead-rod',
    { chains: 5, inertia, beadMasses: '100 40' },
    { timestep: 11, flow: 'shear', stiffness: 2 },
  ),
);

it('takes the chain of a link', async () => {
  const query = 'v=1&preset=bead-rod&beads=5&chains=2&rodLength=0.5&beadMasses=10+20&inertia=true&flow=planar';
  const { system, state } = await loadSystem(experimentFromQuery(new URLSearchParams(query)));
  expect([...system.masses]).toEqual([10, 20, 10, 20, 10, 10, 20, 10, 20, 10]);
  expect(distanceBetween(state.positions, 8, 9)).toBeCloseTo(0.5, 12);
});

it.each([false, true])('explains a blow-up, with the chain and a shorter step (inertia: %s)', async (inertia) => {
  const settings = { chains: 2, inertia, flow: 'planar', strainRate: 1000 };
  const error = await withChains('bead-rod', settings, (simulation) => simulation.advance(50)).catch((e) => e);
  expect(error).toBeInstanceOf(InstabilityError);
  expect(error.atoms).toHaveLength(9);
  expect(error.remedy.settings).toEqual({ timestep: 12.5 });
});

it.each([
  [{ friction: 0 }, 'needs friction'],
  [{ stiffness: 1000 }, 'must be below 3.13 fs'],
  [{ thermostat: 'berendsen' }, 'no thermostat but "langevin"'],
  [{ pressure: 1 }, 'no pressure'],
  [{ minimize: true }, 'no minimiser'],
  [{ constraintMethod: 'lincs' }, 'no choice of constraint method'],
  [{ beadMasses: '100 -1' }, 'not "-1"'],
  [{ beadMasses: '' }, 'must be positive numbers'],
  [{ beads: 2, beadMasses: '1 2 3' }, 'lists 3 values for 2 beads'],
  [{ beads: 10_000, chains: 10_000 }, 'more than the limit'],
])('refuses %o', async (chosen, message) => {
  const error = await withChains('bead-rod', { chains: 1, ...chosen }, async () => undefined).catch((e) => e);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

it('refuses molecules, and a live change that it cannot follow', async () => {
  const decane = await loadSystem({ system: { kind: 'preset', name: 'decane' }, settings: {} });
  await expect(withSimulation(decane, { dynamics: 'bead-rod' }, async () => undefined)).rejects.toThrow(
    'not molecules',
  );
  await withChains('bead-rod', { chains: 1 }, async (simulation, settings) => {
    expect(() => simulation.update({ ...settings, friction: 0 })).toThrow(InputError);
    await simulation.advance(2);
    expect((await simulation.sample()).constraintError).toBeLessThan(1e-12);
  });
});
