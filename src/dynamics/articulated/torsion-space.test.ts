import { describe, expect, it } from 'vitest';
import { largestDifference } from '../../math/arrays.ts';
import { distanceBetween } from '../../math/vector.ts';
import { selectAtoms } from '../../model/selection.ts';
import { alkaneMolecule, buildMolecule } from '../../prepare/alkanes.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { withSimulation } from '../../testing/backends.ts';
import { chainOf, energyError, ISOLATED, positionsAfter, ringOf } from '../../testing/internal-coordinates.ts';

const TORSION = { ...ISOLATED, dynamics: 'torsion' };
const peptide = await buildPreset('alanine-dipeptide');
const villin = await buildPreset('villin');

const factsOf = (loaded, settings = {}) =>
  withSimulation(loaded, { ...TORSION, comRemoval: false, ...settings }, async (simulation) => ({
    freedom: simulation.degreesOfFreedom,
    notes: simulation.notes.join(' '),
    ...simulation.annotations,
  }));

describe('the cluster tree', () => {
  it('gives alanine dipeptide seven torsions, and all its freedom when asked', async () => {
    const { freedom, hinges, rigidParts } = await factsOf(peptide);
    expect([freedom, hinges.length / 2, new Set(rigidParts).size]).toEqual([6 + 7, 7, 8]);
    expect((await factsOf(peptide, { hingeFreedom: 'angles' })).freedom).toBe(66 - 21);
    expect((await factsOf(peptide, { hingeFreedom: 'all', constraints: 'h-bonds' })).freedom).toBe(66 - 12);
    expect((await factsOf(peptide, { hingeFreedom: 'all' })).freedom).toBe(66);
  });

  it('keeps rings rigid or opens them, and says which', async () => {
    expect((await factsOf(villin)).notes).toContain('Kept rigid: 8 rings.');
    const { notes } = await factsOf(villin, { rigidRings: 'flat' });
    expect(notes).toContain('Kept rigid: 7 rings.');
    expect(notes).toMatch(/closed by the force field's own bonded terms: C[BGD] of PRO 21 .* to C[BGD] of PRO 21/);
    expect((await factsOf(villin, { rigidRings: 'none', hingeFreedom: 'all' })).freedom).toBe(3 * 582);
  });

  it('closes a large loop by its springs, conserving energy', async () => {
    const loop = ringOf(12);
    const settings = { ...TORSION, minimize: true, constraints: 'all-bonds', timestep: 2 };
    expect((await factsOf(loop, settings)).notes).toContain('Loops closed');
    expect(await energyError(loop, settings, 300)).toBeLessThan(0.05);
  });

  it.each([
    ['an atom', [[0, 0, 0]], 3],
    [
      'a diatomic',
      [
        [0, 0, 0],
        [0.15, 0, 0],
      ],
      5,
    ],
    [
      'a straight triatomic',
      [
        [0, 0, 0],
        [0.15, 0, 0],
        [0.3, 0, 0],
      ],
      5,
    ],
    [
      '2-butyne with two bent ends',
      [
        [0, 0.15, 0],
        [0, 0, 0],
        [0.15, 0, 0],
        [0.3, 0, 0],
        [0.45, 0, 0],
        [0.45, 0, 0.15],
      ],
      7,
    ],
  ])('counts the freedom of %s and keeps its energy', async (_, points, freedom) => {
    const molecule = chainOf(points);
    expect((await factsOf(molecule)).freedom).toBe(freedom);
    expect((await factsOf(molecule, { hingeFreedom: 'all' })).freedom).toBe(3 * points.length);
    for (const hingeFreedom of ['torsions', 'all']) {
      await withSimulation(molecule, { ...TORSION, hingeFreedom, timestep: 0.25 }, async (simulation) => {
        const before = await simulation.sample();
        await simulation.advance(200);
        expect((await simulation.sample()).totalEnergy / before.totalEnergy).toBeCloseTo(1, 2);
      });
    }
  });

  it.each(['torsions', 'all'])('holds a domain rigid while %s move elsewhere', async (hingeFreedom) => {
    const after = await positionsAfter(peptide, { ...TORSION, hingeFreedom, rigid: 'backbone', timestep: 0.5 }, 100);
    const before = await positionsAfter(peptide, { ...TORSION, hingeFreedom, rigid: 'backbone' }, 0);
    const changesAmong = (selection) => {
      const atoms = [...selectAtoms(peptide.system.topology, selection)];
      const [first, second] = [before, after].map((x) =>
        atoms.flatMap((i) => atoms.map((j) => distanceBetween(x, i, j))),
      );
      return largestDifference(first, second);
    };
    expect(changesAmong('backbone')).toBeLessThan(1e-13);
    expect(changesAmong('all')).toBeGreaterThan(1e-3);
  });

  it('leaves phi and psi free between rigid peptide planes', async () => {
    expect((await factsOf(peptide, { rigid: 'each peptide plane' })).freedom).toBe(6 + 7 - 2);
  });

  it('refuses bodies and fixed distances that a tree cannot hold', async () => {
    await expect(factsOf(peptide, { rigid: 'hydrogen' })).rejects.toThrow(/must hold together by its own bonds/);
    await expect(factsOf(peptide, { rigid: 'each peptide plane', hingeFreedom: 'angles' })).rejects.toThrow(
      /share atoms/,
    );
    const butane = alkaneMolecule(4);
    const length =
      distanceBetween(
        butane.atoms.flatMap(({ position }) => position),
        0,
        3,
      ) - 0.01;
    const tied = { ...butane, terms: { ...butane.terms, fixedDistances: [{ atoms: [0, 3], parameters: [length] }] } };
    await expect(factsOf(buildMolecule('Tied', tied))).rejects.toThrow(/fixes the distance between C1 .* C4/);
  });
});

describe('the dynamics', () => {
  it.each([
    ['rigid-angle butane', () => buildMolecule('Butane', alkaneMolecule(4, { rigidAngles: true })), {}],
    ['a peptide with every freedom', () => peptide, { hingeFreedom: 'all', fixman: true }],
    ['a peptide with free angles', () => peptide, { hingeFreedom: 'angles', constraints: 'all-bonds' }],
  ])('follows Cartesian dynamics of %s, the gap falling as the step squared', async (_, build, settings) => {
    const common = { ...ISOLATED, constraintTolerance: 1e-13, ...settings, fixman: false };
    const start = await withSimulation(build(), common, async (simulation) => (await simulation.snapshot()).state);
    const moving = { ...build(), state: start };
    const gapAt = async (timestep) =>
      largestDifference(
        await positionsAfter(moving, { ...common, timestep }, 20 / timestep),
        await positionsAfter(moving, { ...common, ...settings, dynamics: 'torsion', timestep }, 20 / timestep),
      );
    expect((await gapAt(0.5)) / (await gapAt(0.25))).toBeCloseTo(4, 0);
  });

  it.each([{ fixman: true }, { fixman: true, hingeFreedom: 'angles', rigid: 'backbone' }, { addedInertia: 15 }])(
    'has an energy error of second order with %o',
    async (settings) => {
      const errorAt = (timestep) => energyError(peptide, { ...TORSION, ...settings, timestep }, 100 / timestep);
      expect((await errorAt(1)) / (await errorAt(0.5))).toBeCloseTo(4, 0);
    },
  );
});
