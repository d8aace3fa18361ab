import fc from 'fast-check';
import { expect, it } from 'vitest';
import { largestDifference } from '../../math/arrays.ts';
import { RandomSequence } from '../../math/random.ts';
import { add } from '../../math/vector.ts';
import { AMINO_ACIDS_BY_LETTER } from '../../prepare/structure/names.ts';
import { STAND_IN, UNRES_TERMS } from '../../prepare/unres/parameter-file.ts';
import { regularTrace } from '../../prepare/unres/traces.ts';
import { buildUnitedSystem } from '../../prepare/unres/united-system.ts';
import { UnresPotential } from './potential.ts';

const traceOf = (sequence, theta, gamma, height = 0) =>
  regularTrace(
    [...sequence].map((letter) => AMINO_ACIDS_BY_LETTER.get(letter)),
    { theta, gamma },
    3.8,
  ).map((residue) => ({ ...residue, alphaCarbon: add(residue.alphaCarbon, [0, 0, height]) }));

function evaluate({ system, state }, rotamer = 'harmonic', group = 'all') {
  const potential = new UnresPotential(system.united, rotamer);
  potential.evaluate(state.positions, state.forces, group);
  return potential;
}

const sequences = fc.string({ unit: fc.constantFrom(...'GGPPARNDCQEHILKMFSTWYV'), minLength: 5, maxLength: 7 });

it.each([...UNRES_TERMS.map((term) => [term, 'harmonic']), ['rot', 'singular']])(
  'has forces that are the finite differences of %s (%s)',
  (term, rotamer) => {
    const weights = Object.fromEntries(UNRES_TERMS.map((other) => [other, other === term ? 1.3 : 0]));
    const property = fc.property(sequences, fc.integer({ min: 50, max: 310 }), fc.nat(), (sequence, gamma, seed) => {
      const chains = [traceOf(sequence, 105, gamma), traceOf('APK', 120, 180, -1.8)];
      const loaded = buildUnitedSystem('', chains, { ...STAND_IN, weights });
      const { positions, forces } = loaded.state;
      const random = new RandomSequence(seed);
      positions.set(positions.map((x) => x + 0.03 * (random.uniform() - 0.5)));
      const potential = evaluate(loaded, rotamer);
      const energyAt = (n, shift) => {
        potential.evaluate(positions.with(n, positions[n] + shift), forces.slice());
        return potential.energy;
      };
      const numerical = positions.map((_, n) => (energyAt(n, -1e-6) - energyAt(n, 1e-6)) / 2e-6);
      const largest = Math.max(...forces.map(Math.abs));
      expect(largest).toBeGreaterThan(0);
      expect(largestDifference(numerical, forces)).toBeLessThan(1e-6 * largest);
    });
    fc.assert(property, { numRuns: 8, seed: 1 });
  },
);

it('splits into fast and slow forces that add up to all', () => {
  const loaded = buildUnitedSystem('', [traceOf('AWGPKLA', 100, 70)], STAND_IN);
  loaded.state.positions[10] += 0.02;
  const [all, fast, slow] = ['all', 'fast', 'slow'].map((group) => {
    evaluate(loaded, 'harmonic', group);
    return loaded.state.forces.slice();
  });
  expect(
    largestDifference(
      all,
      fast.map((force, n) => force + slow[n]),
    ),
  ).toBeLessThan(1e-9);
});

it('builds chains with no strain in their bonds and side chains', () => {
  const { energies } = evaluate(buildUnitedSystem('', [traceOf('KWAPGLR', 95, -70)], STAND_IN));
  expect(energies.vib).toBeCloseTo(0, 12);
  expect(energies.rot).toBeCloseTo(0, 12);
});

it('gives two distant chains the sum of their energies', () => {
  const chains = [traceOf('AWGPK', 100, 70), traceOf('PLLDA', 120, -150, 1000)];
  const energyOf = (...some) => evaluate(buildUnitedSystem('', some, STAND_IN)).energy;
  expect(energyOf(...chains)).toBeCloseTo(energyOf(chains[0]) + energyOf(chains[1]), 6);
});

it('prefers the right-handed helix for alanine, and neither for glycine', () => {
  const preference = (sequence) => {
    const [right, left] = [50, -50].map((gamma) => buildUnitedSystem('', [traceOf(sequence, 92, gamma)], STAND_IN));
    return evaluate(left).energy - evaluate(right).energy;
  };
  expect(preference('AAAAAAAAAA')).toBeGreaterThan(50);
  expect(preference('GGGGGGGGGG')).toBeCloseTo(0, 8);
});
