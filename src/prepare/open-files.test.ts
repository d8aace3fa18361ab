import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import type { InputFile } from '../formats/input-file.ts';
import { writePdb } from '../formats/pdb/write.ts';
import { decodeText } from '../formats/text.ts';
import { largestDifference } from '../math/arrays.ts';
import { InputError } from '../model/errors.ts';
import type { LoadedSystem } from '../model/state.ts';
import { amberFixture, edited, fixtures, openWith, textFile } from '../testing/input-files.ts';

const SETS = {
  AMBER: amberFixture('dipeptide'),
  GROMACS: fixtures('gromacs', 'toy.top', 'toy.gro', 'toy.itp'),
  OpenMM: fixtures('openmm', 'system.xml', 'state.xml'),
};
const [PRMTOP, INPCRD] = SETS.AMBER;

const rewriting = (change: (text: string) => Uint8Array | string) => (file: InputFile) => ({
  name: file.name,
  bytes: Buffer.from(change(decodeText(file))),
});

const WAYS_TO_SAVE: Record<string, (file: InputFile) => InputFile> = {
  CRLF: rewriting((text) => text.replaceAll('\n', '\r\n')),
  'a byte-order mark': rewriting((text) => `\ufeff${text}`),
  'UTF-16': rewriting((text) => Buffer.from(`\ufeff${text}`, 'utf16le')),
  'blank lines at the end': rewriting((text) => `${text}\n \n\n`),
  'no final newline': rewriting((text) => text.trimEnd()),
  'padded lines': rewriting((text) => text.replaceAll('\n', '   \n')),
  'tabs where the format is free': (file) =>
    /(top|itp|xml)$/.test(file.name) && file !== PRMTOP ? rewriting((text) => text.replace(/ +/g, '\t'))(file) : file,
  'names in upper case': ({ name, bytes }) => ({ name: name.toUpperCase(), bytes }),
  'a meaningless extension': ({ name, bytes }) => ({ name: name.endsWith('.itp') ? name : `${name}.txt`, bytes }),
  gzip: ({ name, bytes }) => ({ name: `${name}.gz`, bytes: gzipSync(bytes) }),
};

async function expectSame(files: readonly InputFile[], original: readonly InputFile[]) {
  const [changed, expected] = await Promise.all([openWith(files), openWith(original)]);
  expect(changed.system).toEqual(expected.system);
  expect(changed.state).toEqual(expected.state);
}

describe.each(Object.entries(SETS))('%s files', (_, files) => {
  test.each(Object.entries(WAYS_TO_SAVE))('give the same with %s', (_, save) => expectSame(files.map(save), files));

  test('give the same in any order, twice over, among other files', () => {
    const others = [
      textFile('notes.txt', 'Run 3'),
      textFile('old.dcd', ''),
      textFile('empty', ''),
      ...fixtures('openmm', 'energies.json'),
    ];
    return expectSame([...others, ...files.toReversed(), ...files.map(WAYS_TO_SAVE.gzip)], files);
  });

  test('give the same in a zipped folder', () => {
    const zip = zipSync({ run: Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])) });
    return expectSame([{ name: 'run.zip', bytes: zip }], files);
  });
});

function hasOnlyFiniteNumbers(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  return typeof value !== 'object' || value === null || Object.values(value).every(hasOnlyFiniteNumbers);
}

describe('a damaged file gives an error that names a file, or a system without NaN', () => {
  const junk = fc.constantFrom(
    '',
    ' ',
    '\n',
    '-',
    '0',
    '9',
    '-1',
    'x',
    '.',
    '1e999',
    'NaN',
    '99999999',
    '\0',
    '[',
    '#',
    '%',
    '<',
    '"',
  );
  const damage = fc.record({
    file: fc.nat(),
    at: fc.noBias(fc.nat()),
    removed: fc.constantFrom(0, 1, 1, 2, 8, 81, 1e9),
    junk,
  });
  const sets = {
    ...SETS,
    'five-site water': amberFixture('tip5p'),
    NetCDF: [PRMTOP, ...fixtures('amber', 'dipeptide.ncrst')],
  };

  test.each(Object.entries(sets))('%s', (_, files) =>
    fc.assert(
      fc.asyncProperty(damage, async ({ file, at, removed, junk }) => {
        const { name, bytes } = files[file % files.length];
        const start = at % bytes.length;
        const damaged = Buffer.concat([bytes.subarray(0, start), Buffer.from(junk), bytes.subarray(start + removed)]);
        const outcome: LoadedSystem | Error = await openWith(
          files.with(file % files.length, { name, bytes: damaged }),
        ).catch((error) => error);
        if (!(outcome instanceof Error)) return void expect(hasOnlyFiniteNumbers(outcome)).toBe(true);
        expect(outcome).toBeInstanceOf(InputError);
        expect(
          files.some((other) => outcome.message.includes(other.name)),
          outcome.message,
        ).toBe(true);
      }),
      { numRuns: 150 },
    ),
  );
});

describe('companions', () => {
  test('a missing one is asked for by kind', async () => {
    await expect(openWith([PRMTOP])).rejects.toMatchObject({ wanted: { kind: 'coordinates' } });
    await expect(openWith([INPCRD])).rejects.toMatchObject({ wanted: { kind: 'topology' } });
  });

  test.each<[InputFile[], RegExp]>([
    [
      [PRMTOP, INPCRD, { ...INPCRD, name: 'later.rst7' }],
      /more than one set of coordinates.*dipeptide.inpcrd, later.rst7/,
    ],
    [[...SETS.AMBER, ...SETS.GROMACS], /more than one topology: dipeptide.prmtop, toy.top/],
    [[PRMTOP, amberFixture('tip5p')[1]], /dipeptide.prmtop describes 22 atoms, but tip5p.inpcrd has/],
    [[PRMTOP, textFile('md.nc', 'CDF\x02')], /md.nc will not do. This is an AMBER trajectory/],
    [[textFile('a.psf', 'PSF EXT\n')], /a.psf: This is a CHARMM/],
    [[textFile('topol.tpr', '\0')], /Open the .top file/],
    [[textFile('a.pdf', '%PDF')], /a.pdf: This is not a format that Holonome reads/],
    [[PRMTOP, textFile('a.inpcrd', '')], /a.inpcrd: The file is empty/],
    [edited(SETS.GROMACS, '   OW    7', '  HW1    7'), /OW of SOL 3 \(atom 7\) of toy.top is HW1 in toy.gro/],
  ])('what does not fit is named (%#)', async (files, message) => {
    await expect(openWith(files)).rejects.toThrow(message);
  });

  test('samples in a force field and notes that quote a topology are not candidates', () => {
    const others = [{ ...SETS.GROMACS[1], name: 'x.ff/tip4p.gro' }, textFile('notes.md', '[ molecules ]\nSOL 2')];
    return expectSame([...SETS.GROMACS, ...others], SETS.GROMACS);
  });

  test('a PDB file gives coordinates only when there are no others', async () => {
    const { system, state } = await openWith(SETS.AMBER);
    const pdb = textFile('a.pdb', writePdb(system.topology, state));
    expect(largestDifference((await openWith([pdb, PRMTOP])).state.positions, state.positions)).toBeLessThan(1e-4);
    await expectSame([pdb, ...SETS.AMBER], SETS.AMBER);
  });

  test('another spelling of a name, and files that are not read, give warnings', async () => {
    const { warnings } = await openWith([
      ...edited(SETS.GROMACS, '   OW    7', '    O    7'),
      textFile('md.mdp', 'dt = 0.002'),
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^md.mdp is not read/),
      expect.stringMatching(/OW .* is O in toy.gro/),
    ]);
  });

  test('a PSF file beside a structure is not passed over in silence', async () => {
    const { warnings } = await openWith([textFile('a.psf', 'PSF EXT\n'), ...fixtures('openmm', 'dipeptide.pdb')]);
    expect(warnings).toContainEqual(expect.stringMatching(/^a.psf is not read.*CHARMM/));
  });
});
