import { describe, expect, test } from 'vitest';
import { largestDifference } from '../../math/arrays.ts';
import { lengthsAndAngles } from '../../model/box.ts';
import { findWaters } from '../../model/molecules.ts';
import { amberFixture, edited, fixtures, openWith, referenceEnergies, textFile } from '../../testing/input-files.ts';
import expected from './fixtures/energies.json';
import { readAmberRestart } from './restart.ts';

const DIPEPTIDE = amberFixture('dipeptide');

describe('prmtop', () => {
  test.each(Object.entries(expected))("%s has OpenMM's energies", async (stem, energies) => {
    const loaded = await openWith(amberFixture(stem));
    const nonbonded = loaded.state.box ? 'reaction-field' : 'none';
    const tally: Record<string, number> = {
      ...(await referenceEnergies(loaded, { nonbonded, dispersionCorrection: false })),
    };
    for (const [term, energy] of Object.entries(energies)) {
      expect(Math.abs(tally[term] - energy), term).toBeLessThan(1e-6 * Math.max(1, Math.abs(energy)));
    }
  });

  test("water's H-H spring and its extra points are no chemical bonds", async () => {
    const { topology, terms } = (await openWith(amberFixture('tip5p'))).system;
    const waters = topology.atomCount / 5;
    expect(findWaters(topology)).toHaveLength(3 * waters);
    expect([topology.bonds.length / 2, terms.bonds.count, terms.virtualSites.count]).toEqual([
      2 * waters,
      3 * waters,
      2 * waters,
    ]);
  });

  test('elements come from masses where there is no ATOMIC_NUMBER', async () => {
    const [stated, guessed] = await Promise.all(
      [DIPEPTIDE, edited(DIPEPTIDE, 'ATOMIC_NUMBER', 'OTHER')].map((files) => openWith(files)),
    );
    expect(guessed.system.topology.elements).toEqual(stated.system.topology.elements);
  });

  test("the prmtop's box stands in when the coordinates have none", async () => {
    const { state } = await openWith(edited(amberFixture('dipeptide-water'), /.* {2}90\.0000000\n$/, ''));
    expect([...(state.box ?? [])]).toEqual([2, 0, 0, 0, 2, 0, 0, 0, 2]);
  });

  test.each([
    ['CMAP_COUNT', 'CMAP'],
    ['CHARMM_UREY_BRADLEY', 'CHAMBER'],
    ['POLARIZABILITY', 'polarisation'],
    ['AMOEBA_FORCEFIELD', 'AMOEBA'],
    ['LENNARD_JONES_CCOEF', '12-6-4'],
  ])('%s is refused by name', async (flag, name) => {
    const files = edited(DIPEPTIDE, /$/, `%FLAG ${flag}\n%FORMAT(10I8)\n       1\n`);
    await expect(openWith(files)).rejects.toThrow(new RegExp(`line \\d+: Holonome cannot compute .*${name}`));
  });

  test('10-12 terms are refused unless they are zero', async () => {
    const pointing = edited(DIPEPTIDE, /(NONBONDED_PARM_INDEX\n.*\n) {7}1/, '$1      -1');
    const withCoefficient = (value: string) => edited(pointing, /(HBOND_ACOEF\n).*\n/, `$1%FORMAT(5E16.8)\n  ${value}`);
    expect((await openWith(withCoefficient('0.00000000E+00'))).system.lennardJones.c12[0]).toBe(0);
    await expect(openWith(withCoefficient('7.55700000E+03'))).rejects.toThrow('10-12');
  });

  test.each([
    [/(POINTERS\n.*\n) {6}22/, '$199999999', /line 7: 99,999,999 atoms are more than the limit/],
    [/(BONDS_INC_HYDROGEN\n.*\n).{8}/, '$1     999', /line \d+: Entry 1 of BONDS_INC_HYDROGEN/],
    [/(%FLAG MASS\n.*\n.*\n)[\s\S]*/, '$1', /line \d+: .*cut short/],
  ])('damage is reported with its line (%#)', async (pattern, replacement, message) => {
    await expect(openWith(edited(DIPEPTIDE, pattern, replacement))).rejects.toThrow(message);
  });
});

describe('restart', () => {
  const restart = (atoms: number, ...rows: number[][]) => {
    const lines = rows.map((row) => row.map((value) => value.toFixed(7).padStart(12)).join(''));
    return readAmberRestart(textFile('a.rst7', `title\n${atoms} 0.1E+02\n${lines.join('\n')}\n`));
  };
  const [POSITIONS, VELOCITIES, BOX] = [
    [10, -100, -200, 0, 0, 0],
    [1, 0, 0, 0, 0, 0],
    [30, 30, 30, 90, 90, 120],
  ];

  test('fields may touch, and velocities and box are told apart even for two atoms', () => {
    expect(restart(2, POSITIONS, VELOCITIES)).toMatchObject({
      box: null,
      positions: Float64Array.of(1, -10, -20, 0, 0, 0),
    });
    expect(restart(2, POSITIONS, BOX)).toMatchObject({ velocities: undefined, box: { 0: 3 } });
    const { velocities, box } = restart(2, POSITIONS, VELOCITIES, BOX);
    expect(velocities?.[0]).toBeCloseTo(2.0455, 12);
    expect(box?.[3]).toBeCloseTo(-1.5, 12);
  });

  test('numbers may be separated by any space', () => {
    expect([...readAmberRestart(textFile('a.crd', '\n1\n10\t20.0 3e1\n')).positions]).toEqual([1, 2, 3]);
  });

  test('NetCDF gives the same positions, velocities at 300 K and a triclinic box', async () => {
    const [text, { system, state }] = await Promise.all([
      openWith(DIPEPTIDE),
      openWith(fixtures('amber', 'dipeptide.prmtop', 'dipeptide.ncrst')),
    ]);
    expect(largestDifference(state.positions, text.state.positions)).toBeLessThan(1e-8);
    const twiceKinetic = state.velocities.reduce((sum, v, n) => sum + system.masses[Math.floor(n / 3)] * v * v, 0);
    // 51 degrees of freedom of 2.5 kJ/mol each, give or take 20 %.
    expect(twiceKinetic / 127).toBeGreaterThan(0.4);
    expect(twiceKinetic / 127).toBeLessThan(1.6);
    expect(state.box && lengthsAndAngles(state.box).angles.map(Math.round)).toEqual([80, 85, 100]);
  });
});
