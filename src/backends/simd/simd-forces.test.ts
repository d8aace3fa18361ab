import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nodePlatform } from '../../cli/node-platform.ts';
import { resolveSettings } from '../../experiment/settings.ts';
import { FORCES_ONLY, potentialEnergyOf } from '../../forces/forces.ts';
import { effectiveBox, nonbondedModelOf } from '../../forces/nonbonded-model.ts';
import { createReferenceForces } from '../../forces/reference-forces.ts';
import { largestDifference } from '../../math/arrays.ts';
import { RandomSequence } from '../../math/random.ts';
import { boxFromVectors, rectangularBox } from '../../model/box.ts';
import { Element } from '../../model/elements.ts';
import { cloneState, createState } from '../../model/state.ts';
import { tabulateLennardJones } from '../../model/system.ts';
import { SystemBuilder } from '../../model/system-builder.ts';
import { buildWaterBox } from '../../prepare/water-box.ts';
import { NONBONDED_VARIANTS, randomSystem } from '../../testing/random-system.ts';
import { automaticThreadCount, simdBackend } from './simd-backend.ts';

const withoutThreads = { ...nodePlatform, startThread: undefined };

/** Calls `use` with the SIMD forces, a state of its own, and a function that checks them against the reference. */
async function withForces(loaded, chosen, use, context = { platform: nodePlatform, threads: 1 }) {
  const settings = resolveSettings(loaded, chosen);
  const state = createState(loaded.state.positions, effectiveBox(loaded.state.box, settings));
  const model = nonbondedModelOf(loaded.system, state.box, settings);
  const forces = await simdBackend.createForces(loaded.system, state, model, context);
  const reference = createReferenceForces(loaded.system, state.box, model);
  async function expectReference(tolerance, request) {
    const exact = cloneState(state);
    await reference.evaluate(exact, request);
    await forces.evaluate(state, request);
    const largest = exact.forces.reduce((size, force) => Math.max(size, Math.abs(force)), 1);
    expect(largestDifference(state.forces, exact.forces)).toBeLessThan(tolerance * largest);
    const scale = tolerance * largest * loaded.system.topology.atomCount;
    expect(Math.abs(potentialEnergyOf(forces.tally) - potentialEnergyOf(reference.tally))).toBeLessThan(scale);
    if (state.box) expect(Math.abs(forces.tally.virial - reference.tally.virial)).toBeLessThan(scale);
  }
  try {
    return await use({ forces, state, expectReference });
  } finally {
    forces.dispose();
  }
}

/** Charges on a jittered lattice, some in other cells, with exclusions between any two. */
function randomIons(seed, count, box) {
  const random = new RandomSequence(seed);
  const builder = new SystemBuilder();
  const edge = Math.ceil(Math.cbrt(count));
  builder.addResidue({ name: 'ION' });
  const positions = Array.from({ length: count }, (_, atom) => {
    const charge = random.uniform() - 0.5;
    builder.addAtom({ name: 'X', element: Element.carbon, mass: 12, charge, lennardJonesType: atom % 3 });
    if (atom % 4 === 3) builder.exclude(Math.floor(atom * random.uniform()), atom);
    const [a, b, c] = [atom % edge, Math.floor(atom / edge) % edge, Math.floor(atom / edge ** 2)].map(
      (index) => (index + 0.5 * random.uniform()) / edge + (atom % 7 === 0 ? Math.round(1e3 * random.gaussian()) : 0),
    );
    return [0, 1, 2].map((axis) => a * box[axis] + b * box[3 + axis] + c * box[6 + axis]);
  });
  const table = tabulateLennardJones(3, (i, j) => ({ c6: 1e-5 * i * j, c12: 1e-11 * i * j * (i + j) }));
  return { title: 'Ions', system: builder.build(table), state: createState(positions.flat(), box), warnings: [] };
}

const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
const anyBox = fc
  .tuple(between(1.5, 4), between(1.5, 4), between(1.5, 4), ...Array(3).fill(between(-0.5, 0.5)))
  .map(([x, y, z, bx, cx, cy]) => boxFromVectors([x, 0, 0, bx * x, y, 0, cx * x, cy * y, z]));

describe('agreement with the reference', () => {
  it.each([
    ['a reaction field', { nonbonded: 'reaction-field' }, 40],
    ['PME of order 5', { nonbonded: 'pme' }, 10],
    ['PME of order 8', { nonbonded: 'pme', ewaldTolerance: 5e-5 }, 5],
  ])('holds for any box, any number of atoms and a cutoff up to half the box, with %s', async (_, settings, runs) => {
    const sizes = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 400 }));
    const property = fc.asyncProperty(fc.nat(), sizes, anyBox, between(0.7, 1), (seed, count, box, share) => {
      const cutoff = (share * Math.min(box[0], box[4], box[8])) / 2;
      return withForces(randomIons(seed, count, box), { ...settings, cutoff }, (run) => run.expectReference(2e-4));
    });
    await fc.assert(property, { numRuns: runs, endOnFailure: true });
  });

  it.each(['bonded', 'nonbonded'])('holds for the %s group alone', async (group) => {
    await withForces(randomSystem(1), NONBONDED_VARIANTS.PME, (run) =>
      run.expectReference(1e-4, { tally: true, group }),
    );
  });

  it('holds for a droplet from which molecules have flown far away, two of them together', async () => {
    const water = await buildWaterBox('spce', 216);
    const { positions } = water.state;
    for (let n = 0; n < 9; n++) positions[9 + n] = positions[n] + (n % 3 === 0 ? 0.5 : 0);
    for (let n = 0; n < 18; n++) positions[n] += [60, -40, 50][n % 3];
    const droplet = { ...water, state: createState(positions, null) };
    await withForces(droplet, { nonbonded: 'reaction-field' }, (run) => run.expectReference(1e-4));
  });

  it('holds for Born spheres that overlap or lie inside one another', async () => {
    const loaded = randomSystem(2);
    const { radii } = loaded.system.born;
    radii.set(radii.map((_, atom) => (atom % 6 === 1 ? 0.45 : 0.1)));
    await withForces(loaded, NONBONDED_VARIANTS.OBC2, (run) => run.expectReference(1e-4));
  });
});

describe('the pair list', () => {
  const ions = () => randomIons(5, 500, boxFromVectors([3, 0, 0, 1, 3, 0, -1, 1, 3]));
  const settings = { nonbonded: 'reaction-field', cutoff: 0.7 };

  it.each([
    ['atoms fly straight', 0.004, 1],
    ['the box shrinks', 0, 0.99],
    ['atoms fly and the box swells', 0.004, 1.01],
  ])('misses no pair while %s, and is not renewed at every step', async (_, speed, factor) => {
    await withForces(ions(), settings, async ({ forces, state, expectReference }) => {
      const random = new RandomSequence(3);
      const moves = state.positions.map(() => speed * Math.sign(random.gaussian()));
      const lists = new Set();
      for (let step = 0; step < 25; step++) {
        await expectReference(1e-4);
        lists.add(forces.snapshot().listedPositions[0]);
        state.positions.set(state.positions.map((x, n) => factor * x + moves[n]));
        state.box.set(state.box.map((x) => factor * x));
      }
      expect(lists.size).toBeGreaterThan(1);
      expect(lists.size).toBeLessThan(6);
    });
  });

  it('follows a box that changes shape', async () => {
    await withForces(ions(), settings, async ({ state, expectReference }) => {
      await expectReference(1e-4);
      state.box[8] = 2.9;
      await expectReference(1e-4);
    });
  });

  it.each([nodePlatform, withoutThreads])('grows when the atoms crowd together', async (platform) => {
    const crowd = async ({ forces, state, expectReference }) => {
      await expectReference(1e-4);
      const before = (await forces.profile()).bytes;
      state.positions.set(
        randomIons(5, 500, rectangularBox(1.5)).state.positions.map((x) => x - 1.5 * Math.floor(x / 1.5)),
      );
      await expectReference(1e-4);
      expect((await forces.profile()).bytes).toBeGreaterThan(before);
    };
    await withForces(randomIons(5, 500, rectangularBox(9)), settings, crowd, { platform, threads: 2 });
  });

  it('gives the same bits after a snapshot is restored elsewhere', async () => {
    const saved = await withForces(ions(), settings, async ({ forces, state }) => {
      await forces.evaluate(state);
      state.positions.set(state.positions.map((x, n) => x + 0.02 * Math.sin(n)));
      await forces.evaluate(state);
      return { state, list: forces.snapshot() };
    });
    await withForces(ions(), settings, async ({ forces }) => {
      const state = cloneState(saved.state);
      forces.restore(saved.list);
      await forces.evaluate(state);
      expect(state.forces).toEqual(saved.state.forces);
    });
  });
});

describe('the bits of the result', () => {
  it.each(Object.entries(NONBONDED_VARIANTS))('depend on neither threads nor tally: %s', async (_, settings) => {
    const water = await buildWaterBox('spce', 216);
    const born = { radii: water.system.masses.map(() => 0.15), screens: water.system.masses.map(() => 0.8) };
    const loaded = { ...water, system: { ...water.system, born } };
    const evaluateTwice = async ({ forces, state }) => {
      await forces.evaluate(state, FORCES_ONLY);
      const first = state.forces.slice();
      await forces.evaluate(state);
      expect(largestDifference(state.forces, first)).toBe(0);
      return { forces: first, tally: forces.tally };
    };
    const alone = await withForces(loaded, settings, evaluateTwice, { platform: withoutThreads, threads: null });
    expect(await withForces(loaded, settings, evaluateTwice, { platform: nodePlatform, threads: 3 })).toEqual(alone);
  });
});

describe.each(['OBC2', 'reaction field', 'PME'])('positions that make no sense: %s', (variant) => {
  it.each([Number.NaN, Number.POSITIVE_INFINITY, 1e30])('%d gives NaN, and leaves no trace', async (value) => {
    await withForces(randomSystem(3), NONBONDED_VARIANTS[variant], async ({ forces, state, expectReference }) => {
      await forces.evaluate(state);
      const sound = state.positions.slice();
      state.positions[4] = value;
      await forces.evaluate(state);
      expect(state.forces[0]).toBeNaN();
      expect(forces.tally.nonbonded).toBeNaN();
      state.positions.set(sound);
      await expectReference(1e-4);
    });
  });

  it('all atoms in one place give forces that are not finite, and leave no trace', async () => {
    await withForces(randomSystem(3), NONBONDED_VARIANTS[variant], async ({ forces, state, expectReference }) => {
      const sound = state.positions.slice();
      state.positions.fill(1);
      await forces.evaluate(state, { tally: false, group: 'nonbonded' });
      expect(Number.isFinite(state.forces[0])).toBe(false);
      state.positions.set(sound);
      await expectReference(1e-4);
    });
  });
});

it('refuses a mesh that cannot fit', async () => {
  const vast = randomIons(1, 8, rectangularBox(300));
  const settings = resolveSettings(vast, { nonbonded: 'pme' });
  const model = nonbondedModelOf(vast.system, vast.state.box, settings);
  const creation = simdBackend.createForces(vast.system, vast.state, model, { platform: nodePlatform, threads: 1 });
  await expect(creation).rejects.toThrow(/Ewald mesh .* too large/);
});

it('takes one thread for a small system, and leaves a processor free on a large machine', () => {
  expect(automaticThreadCount(1, 8)).toBe(1);
  expect(automaticThreadCount(48, 2)).toBe(2);
  expect(automaticThreadCount(48, 8)).toBe(7);
});
