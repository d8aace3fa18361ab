import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addScaled, innerProduct, largestDifference } from '../math/arrays.ts';
import { RandomSequence } from '../math/random.ts';
import { boxFromVectors, rectangularBox } from '../model/box.ts';
import { defaultsOf } from '../model/parameter.ts';
import { cloneState, createState } from '../model/state.ts';
import { BOLTZMANN, COULOMB } from '../model/units.ts';
import { ARGON, buildArgon } from '../prepare/argon.ts';
import { systemOfMolecules } from '../prepare/molecule-model.ts';
import { NONBONDED_VARIANTS, randomSystem } from '../testing/random-system.ts';
import { potentialEnergyOf } from './forces.ts';
import { effectiveBox, nonbondedModelOf } from './nonbonded-model.ts';
import { forceParameters } from './parameters.ts';
import { createReferenceForces } from './reference-forces.ts';

function forcesOf({ system, state: given }, chosen) {
  const settings = { ...defaultsOf(forceParameters), ...chosen };
  const state = createState(given.positions, effectiveBox(given.box, settings));
  const forces = createReferenceForces(system, state.box, nonbondedModelOf(system, state.box, settings));
  const energyAfter = async (change = () => {}) => {
    const changed = cloneState(state);
    change(changed);
    await forces.evaluate(changed);
    return potentialEnergyOf(forces.tally);
  };
  return { state, forces, energyAfter };
}

const ion = (charge) => ({
  ...ARGON,
  atoms: [{ ...ARGON.atoms[0], charge, epsilon: 0, born: { radius: 0.2, screen: 0.8 } }],
});

describe.each(Object.entries(NONBONDED_VARIANTS))('%s', (_, variant) => {
  it('has forces that are minus the gradient of the energy', async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(), async (seed) => {
        const { state, forces, energyAfter } = forcesOf(randomSystem(seed), variant);
        const random = new RandomSequence(seed + 1);
        const direction = state.positions.map(() => random.gaussian());
        const energyAt = (distance) => energyAfter(({ positions }) => addScaled(positions, distance, direction));
        const slope = ((await energyAt(1e-8)) - (await energyAt(-1e-8))) / 2e-8;
        await forces.evaluate(state);
        expect(Math.abs(slope + innerProduct(state.forces, direction))).toBeLessThan(
          1e-6 * Math.hypot(...state.forces),
        );
      }),
      { numRuns: 3 },
    );
  });

  it('splits into force groups that add up', async () => {
    const { state, forces } = forcesOf(randomSystem(1), variant);
    const sum = new Float64Array(state.forces.length);
    for (const group of ['bonded', 'nonbonded']) {
      await forces.evaluate(state, { tally: false, group });
      addScaled(sum, 1, state.forces);
    }
    await forces.evaluate(state);
    expect(largestDifference(sum, state.forces)).toBeLessThan(1e-8);
  });
});

describe.each(['reaction field', 'PME'])('periodic %s', (name) => {
  const variant = { ...NONBONDED_VARIANTS[name], dispersionCorrection: false };

  it('has a virial that is minus the derivative of the energy by a scaling', async () => {
    const loaded = randomSystem(2);
    const system = {
      ...loaded.system,
      terms: { ...loaded.system.terms, walls: randomSystem(2, false).system.terms.walls },
    };
    const { energyAfter, forces } = forcesOf({ ...loaded, system }, variant);
    const scaled = (factor) =>
      energyAfter(({ positions, box }) => [positions, box].map((values) => addScaled(values, factor - 1, values)));
    const slope = ((await scaled(1 + 1e-8)) - (await scaled(1 - 1e-8))) / 2e-8;
    await energyAfter();
    expect(Math.abs(slope / forces.tally.virial + 1)).toBeLessThan(1e-6);
  });

  it('gives the same bits from a list built earlier as from a fresh one', async () => {
    const { state, forces } = forcesOf(randomSystem(3), variant);
    const random = new RandomSequence(3);
    for (let move = 0; move < 6; move++) {
      await forces.evaluate(state);
      addScaled(
        state.positions,
        0.007,
        state.positions.map(() => random.gaussian()),
      );
    }
    await forces.evaluate(state);
    const fresh = forcesOf({ system: randomSystem(3).system, state }, variant);
    await fresh.forces.evaluate(fresh.state);
    expect(fresh.state.forces).toEqual(state.forces);
  });
});

describe('known energies', () => {
  it("gives rock salt its Madelung constant, in the crystal's skewed primitive cell repeated", async () => {
    const [spacing, cells] = [0.28, 4];
    const edge = Math.SQRT2 * spacing;
    const primitive = [
      [edge, 0, 0],
      [edge / 2, (edge * Math.sqrt(3)) / 2, 0],
      [edge / 2, edge / Math.sqrt(12), edge * Math.sqrt(2 / 3)],
    ];
    const at = (fractions) =>
      [0, 1, 2].map((axis) => fractions.reduce((sum, fraction, row) => sum + fraction * primitive[row][axis], 0));
    const corners = Array.from({ length: cells ** 3 }, (_, n) => [
      n % cells,
      Math.floor(n / cells) % cells,
      Math.floor(n / cells ** 2),
    ]);
    const positions = corners.flatMap((corner) => [...at(corner), ...at(corner.map((x) => x + 0.5))]);
    const system = systemOfMolecules(corners.flatMap(() => [ion(1), ion(-1)]));
    const state = createState(positions, boxFromVectors(primitive.flat().map((x) => cells * x)));
    const energy = await forcesOf(
      { system, state },
      { nonbonded: 'pme', cutoff: 0.6, ewaldTolerance: 1e-7 },
    ).energyAfter();
    expect((-energy * spacing) / (COULOMB * cells ** 3)).toBeCloseTo(1.747564595, 5);
  });

  it("gives a lone charge in a neutralising background Wigner's energy", async () => {
    const loaded = { system: systemOfMolecules([ion(1)]), state: createState([0.3, 0.7, 1.1], rectangularBox(2)) };
    const energy = await forcesOf(loaded, { nonbonded: 'pme', ewaldTolerance: 1e-7 }).energyAfter();
    expect((-2 * 2 * energy) / COULOMB).toBeCloseTo(2.837297479, 5);
  });

  it("gives a lone ion Born's energy and the surface term", async () => {
    const energy = await forcesOf(
      { system: systemOfMolecules([ion(1)]), state: createState([0, 0, 0], null) },
      { implicitSolvent: 'obc2' },
    ).energyAfter();
    expect(energy).toBeCloseTo(
      (-COULOMB * (1 - 1 / 78.5)) / (2 * 0.191) + 4 * Math.PI * 2.25936 * 0.34 ** 2 * (0.2 / 0.191) ** 6,
      9,
    );
  });

  it('divides by the distance in angstrom under a distance dielectric', async () => {
    const loaded = { system: systemOfMolecules([ion(1), ion(-1)]), state: createState([0, 0, 0, 0.5, 0, 0], null) };
    expect(await forcesOf(loaded, { implicitSolvent: 'distance-dielectric' }).energyAfter()).toBeCloseTo(
      -COULOMB / (5 * 0.5),
      9,
    );
  });

  it('adds the textbook tail to the energy and the pressure of argon', async () => {
    const argon = buildArgon(256);
    const [plain, corrected] = [false, true].map((dispersionCorrection) =>
      forcesOf(argon, { nonbonded: 'reaction-field', dispersionCorrection }),
    );
    const tail = (await corrected.energyAfter()) - (await plain.energyAfter());
    const scale = (Math.PI * 256 ** 2 * 120 * BOLTZMANN * 0.34 ** 3) / argon.state.box[0] ** 3;
    const ratio = 0.34 / 0.9;
    expect(tail).toBeCloseTo((8 / 3) * scale * (ratio ** 9 / 3 - ratio ** 3), 8);
    expect(corrected.forces.tally.virial - plain.forces.tally.virial).toBeCloseTo(
      16 * scale * ((2 / 3) * ratio ** 9 - ratio ** 3),
      8,
    );
  });

  it('finds the same pairs through cells with no box as in a box too large to matter', async () => {
    const { system, state } = buildArgon(500);
    const settings = { nonbonded: 'reaction-field', dispersionCorrection: false };
    const energyIn = (box) => forcesOf({ system, state: createState(state.positions, box) }, settings).energyAfter();
    expect(await energyIn(null)).toBeCloseTo(await energyIn(rectangularBox(9)), 8);
  });
});

it.each([
  [{ nonbonded: 'pme', cutoff: 1.2 }, /more than half the box. Use at most 1.15/],
  [{ nonbonded: 'pme', implicitSolvent: 'obc2' }, /needs nonbonded "none"/],
])('refuses %o', (settings, message) => expect(() => forcesOf(randomSystem(1), settings)).toThrow(message));
