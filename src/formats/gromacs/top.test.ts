import { describe, expect, test } from 'vitest';
import { largestDifference } from '../../math/arrays.ts';
import { findWaters } from '../../model/molecules.ts';
import { listTerms, type TermKind } from '../../model/terms.ts';
import { edited, fixtures, openWith, textFile } from '../../testing/input-files.ts';
import { readGro } from './gro.ts';

const TOY = fixtures('gromacs', 'toy.top', 'toy.itp', 'toy.gro');

async function parametersOf(kind: TermKind, files = TOY, flexibleWater = false) {
  const { system } = await openWith(files, { flexibleWater });
  return listTerms(kind, system.terms[kind]).map(({ parameters }) => parameters.map((value) => +value.toPrecision(4)));
}

describe('topology', () => {
  test('atoms take what they leave out from their types, and lone residues are numbered on', async () => {
    const { title, system } = await openWith(TOY);
    expect(title).toBe('A toy');
    expect([...system.charges.slice(0, 7)]).toEqual([0.25, -0.1, 0.15, 0.1, -0.3, -0.1, -0.8]);
    expect([...system.topology.elements.slice(3, 8)]).toEqual([6, 7, 0, 8, 1]);
    const residues = system.topology.residues.map(({ name, number, insertionCode }) => name + number + insertionCode);
    expect(residues).toEqual(['ONE1', 'TWO2A', 'SOL3', 'SOL4']);
  });

  test('bonds come from the last type, a macro or the line, and Urey-Bradley terms are no chemical bonds', async () => {
    const lengths = (await parametersOf('bonds')).map(([length]) => length);
    expect(lengths).toEqual([0.153, 0.153, 0.15, 0.147, 0.5, 0.245]);
    expect((await openWith(TOY)).system.topology.bonds).toHaveLength(2 * (4 + 4));
  });

  test('an exact dihedral type beats an earlier wildcard, and its lines add up', async () => {
    const amplitudes = (await parametersOf('periodicTorsions')).map(([, , amplitude]) => amplitude);
    expect(amplitudes).toEqual([0.8, 1.1, 0.6, 4.6]);
  });

  test('generated pairs are scaled, and listed ones are not', async () => {
    const [generated, listed] = await parametersOf('scaledPairs');
    expect(generated.slice(0, 2)).toEqual([0.02, +(0.5 * 4 * 0.28 * 0.35 ** 6).toPrecision(4)]);
    expect(listed.slice(0, 2)).toEqual([0.024, +(4 * 0.2 * 0.33 ** 6).toPrecision(4)]);
  });

  test('flexible water defines FLEXIBLE', async () => {
    expect(await parametersOf('fixedDistances')).toEqual([[0.1], [0.1], [0.1633], [0.1], [0.1], [0.1633]]);
    expect(await parametersOf('fixedDistances', TOY, true)).toEqual([]);
    expect(findWaters((await openWith(TOY)).system.topology)).toHaveLength(6);
  });

  test('position restraints are anchored at the coordinates', async () => {
    const files = edited(TOY, '[ pairs ]', '[ position_restraints ]\n2 1 500 500 500\n$&');
    expect(await parametersOf('positionRestraints', files)).toEqual([[1.128, 1.085, 1.01, 500]]);
  });

  test('what an unused molecule needs does not matter, and an unknown section gives a warning', async () => {
    const files = edited(TOY, '[ system ]', '[ moleculetype ]\nOther 1\n[ cmap ]\n1 2 3 4 5 1\n[ notes ]\nhello\n$&');
    expect((await openWith(files)).warnings).toEqual([expect.stringContaining('"notes" was skipped')]);
  });

  test.each<[string | RegExp, string, RegExp]>([
    ['[ pairs ]', '[ cmap ]\n1 2 3 4 5 1\n$&', /toy.top, line 22: Holonome cannot compute CMAP/],
    ['[ pairs ]', '[ polarization ]\n1 2 1 0.1\n$&', /polarisation/],
    ['2 3 1\n', '2 3 2 0.1 1e7\n', /line 16: .*GROMOS/],
    ['1 3 yes', '2 3 yes', /toy.itp, line 4: .*Buckingham/],
    ['4 3 4 -0.2', '4 3 2 -0.2', /3fd/],
    ['Chain 3', 'Chain 2', /not excluded/],
    ['NT CT 1 0.147 300000', '', /line 18: \[ bondtypes \] has no entry for CT NT/],
    ['5 n3', '5 n4', /line 11: The atom type "n4"/],
    ['4 5 1\n', '4 9 1\n', /line 18: There is no atom 9/],
    ['SOL   2', 'WAT 2', /no \[ moleculetype \] named "WAT"/],
    ['SOL   2', 'SOL 1000000000', /line \d+: .* atoms are more than the limit/],
    ['SOL   2', 'SOL 3', /toy.top describes 15 atoms, but toy.gro has coordinates for 12/],
    [/\[ system \][\s\S]*/, '', /ends without \[ molecules \]/],
  ])('%s changed to %j is refused', async (pattern, replacement, message) => {
    await expect(openWith(edited(TOY, pattern, replacement))).rejects.toThrow(message);
  });
});

describe('.gro', () => {
  test.each([3, 5, 8])('%i decimals are read by column, with velocities and a triclinic box', (decimals) => {
    const columns = (values: number[], digits: number) =>
      values.map((v) => v.toFixed(digits).padStart(decimals + 5)).join('');
    const numbers = columns([-100.125, -200.5, 3], decimals) + columns([-10.5, 0, 1], decimals + 1);
    const atom = `99999LONGRNAME199999${numbers}`;
    const { positions, velocities, box, topology } = readGro(textFile('a.gro', `\n1\n${atom}\n4\t5 6 0 0 1 0 1.5 2\n`));
    expect([...positions, ...(velocities ?? [])]).toEqual([-100.125, -200.5, 3, -10.5, 0, 1]);
    expect([...(box ?? [])]).toEqual([4, 0, 0, 1, 5, 0, 1.5, 2, 6]);
    expect(topology?.atomNames).toEqual(['NAME1']);
  });

  test('a molecule split by the boundary is joined', async () => {
    const [whole, split] = await Promise.all(
      [TOY, edited(TOY, '   1.381', '  -2.619')].map((files) => openWith(files)),
    );
    expect(largestDifference(split.state.positions, whole.state.positions)).toBeLessThan(1e-12);
  });

  test.each<[string | RegExp, string, RegExp]>([
    [/^12$/m, '1000000000', /toy.gro, line 2: .*more than the limit/],
    [/ {4}4SOL {5}OW[\s\S]*/, '', /toy.gro, line 11: .*cut short/],
    ['   1.381', '********', /toy.gro, line 6: Expected a number for a position/],
    ['  0.2000  0.2000 -0.1000', '', /toy.gro, line 6: Expected a number for a velocity/],
    ['   4.00000\n', '\n', /line 15: Expected a number for the box/],
  ])('%s changed to %j is refused', async (pattern, replacement, message) => {
    await expect(openWith(edited(TOY, pattern, replacement))).rejects.toThrow(message);
  });
});
