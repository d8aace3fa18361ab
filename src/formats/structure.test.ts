import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lengthsAndAngles } from '../model/box.ts';
import { elementSymbol } from '../model/elements.ts';
import { InputError } from '../model/errors.ts';
import { fileOfText } from '../testing/structures.ts';
import { readStructure } from './structure.ts';

const read = (lines) => readStructure(fileOfText('test', lines.join('\n')));

function atomLine({
  serial = 1,
  name = ' CA',
  location = '',
  residue = 'ALA',
  chain = 'A',
  number = 1,
  code = '',
  at = [1, 2, 3],
  symbol = '',
}) {
  const label = name.padEnd(4) + location.padEnd(1) + residue.padEnd(4) + chain + String(number).padStart(4);
  const coordinates = at.map((angstroms) => angstroms.toFixed(3).padStart(8)).join('');
  const ending = symbol && `  1.00  0.00${symbol.padStart(12)}`;
  return `ATOM  ${String(serial).padStart(5)} ${label}${code.padEnd(4)}${coordinates}${ending}`;
}

const CIF_COLUMNS =
  'type_symbol label_atom_id label_comp_id auth_asym_id auth_seq_id pdbx_PDB_ins_code Cartn_x Cartn_y Cartn_z';
function cifLines(atoms) {
  const row = ({ symbol, name, residue, chain, number, code, at }) =>
    [symbol, `"${name}"`, residue, chain, number, code || '?', ...at].join(' ');
  return ['data_test', 'loop_', ...CIF_COLUMNS.split(' ').map((item) => `_atom_site.${item}`), ...atoms.map(row)];
}

const coordinate = fc.integer({ min: -999_999, max: 9_999_999 }).map((thousandths) => thousandths / 1000);
const someAtoms = fc.array(
  fc.record({
    name: fc.constantFrom('N', 'CA', "O5'", 'HD21', "H5''"),
    symbol: fc.constantFrom('C', 'H', 'Fe'),
    residue: fc.constantFrom('ALA', 'DA', 'POPC'),
    chain: fc.constantFrom('A', 'b'),
    number: fc.integer({ min: -999, max: 9999 }),
    code: fc.constantFrom('', 'A'),
    at: fc.tuple(coordinate, coordinate, coordinate),
  }),
  { minLength: 1, maxLength: 12 },
);

describe.each([
  ['PDB', (atoms) => atoms.map(atomLine)],
  ['mmCIF', cifLines],
])('%s', (_, write) => {
  it('gives back what was written', () => {
    fc.assert(
      fc.property(someAtoms, (atoms) => {
        const { topology, models } = read(write(atoms));
        atoms.forEach(({ name, symbol, residue, chain, number, code, at }, atom) => {
          expect([topology.atomNames[atom], elementSymbol(topology.elements[atom])]).toEqual([name, symbol]);
          expect(topology.residues[topology.atomResidues[atom]]).toEqual({
            name: residue,
            chain,
            number,
            insertionCode: code,
          });
          for (const axis of [0, 1, 2]) expect(models[0][3 * atom + axis]).toBeCloseTo(at[axis] / 10, 9);
        });
      }),
    );
  });

  it('reads a damaged file to finite numbers, or names the line', () => {
    const damage = fc.record({ where: fc.nat(), cut: fc.nat(90), junk: fc.string({ maxLength: 4 }) });
    fc.assert(
      fc.property(someAtoms, damage, (atoms, { where, cut, junk }) => {
        const text = write(atoms).join('\n');
        const at = where % text.length;
        try {
          const { models } = read([text.slice(0, at) + junk + text.slice(at + cut)]);
          expect(models[0].every(Number.isFinite)).toBe(true);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).toMatch(/^test(, line \d+: |: There are no atoms)/);
        }
      }),
      { numRuns: 400 },
    );
  });
});

describe('PDB', () => {
  it('keeps every model, and the first of alternate locations', () => {
    const model = (x) => [
      'MODEL',
      atomLine({ name: ' N', at: [x, 0, 0] }),
      atomLine({ location: 'B', residue: 'ALA', at: [5, 0, 0] }),
      atomLine({ location: 'C', residue: 'SER', at: [6, 0, 0] }),
      'ENDMDL',
    ];
    const { models, topology, warnings } = read([...model(1), ...model(2)]);
    expect(models.map((positions) => [positions[0], positions[3]])).toEqual([
      [0.1, 0.5],
      [0.2, 0.5],
    ]);
    expect(topology.residues).toHaveLength(1);
    expect(warnings).toEqual([expect.stringContaining('alternate locations')]);
  });

  it('says so if atoms follow the end and are no further model', () => {
    const { warnings } = read([
      atomLine({ name: ' N' }),
      atomLine({}),
      'END',
      ...[1, 2, 3].map((number) => atomLine({ number })),
    ]);
    expect(warnings).toEqual(['Left out 3 atom records that follow the end of the first model.']);
  });

  it('counts residues on through hybrid-36, hexadecimal, five digits and asterisks', () => {
    const numbers = [[9999], ['A000'], ['a000'], ['271a'], [1234, '5'], ['****'], ['****']];
    const { residues } = read(numbers.map(([number, code]) => atomLine({ serial: '*****', number, code }))).topology;
    expect(residues.map(({ number }) => number)).toEqual([9999, 10_000, 1_223_056, 10_010, 12_345, 12_346, 12_347]);
  });

  it('tells elements from names', () => {
    const atoms = [
      ['CA', 'ALA'],
      ['1HG2', 'ALA'],
      ['HG', 'ALA'],
      ['CA', 'CA'],
      ['SOD', 'SOD'],
      ['Cl-', 'Cl-'],
      ['OW', 'SOL'],
      ['MW', 'SOL'],
      ['CL1', 'LIG'],
      ['C1', 'LIG'],
    ];
    const { elements } = read(atoms.map(([name, residue]) => atomLine({ name, residue }))).topology;
    expect([...elements].map(elementSymbol).join(' ')).toBe('C H H Ca Na Cl O X Cl C');
  });

  it('reads CONECT and SSBOND, but no bond to a symmetry mate or to a serial that comes twice', () => {
    const sulfurs = [1, 2, 3, 'A0000', 1].map((serial, n) =>
      atomLine({ serial, name: ' SG', residue: 'CYS', number: n + 1 }),
    );
    const { bonds } = read([
      'SSBOND   1 CYS A    1    CYS A    2                          1555   1555  2.03',
      'SSBOND   2 CYS A    2    CYS A    3                          1555   2656  2.03',
      ...sulfurs,
      'CONECT    3A0000    1',
    ]).topology;
    expect([...bonds]).toEqual([0, 1, 2, 3]);
  });

  it('reads a cell, and takes a placeholder for none', () => {
    const boxOf = (cell) => read([`CRYST1${cell}`, atomLine({})]).box;
    expect(boxOf('    1.000    1.000    1.000  90.00  90.00  90.00 P 1')).toBeNull();
    expect(boxOf('    0.000    0.000    0.000   0.00   0.00   0.00')).toBeNull();
    const { lengths, angles } = lengthsAndAngles(boxOf('   40.000   50.000   60.000  90.00 100.00  90.00'));
    expect([...lengths, ...angles]).toEqual([4, 5, 6, 90, 100, 90].map((value) => expect.closeTo(value, 9)));
    expect(() => boxOf('   40.000   50.000   60.000  10.00 170.00  90.00')).toThrow(/line 1: The periodic box/);
  });

  it('refuses a record that was shifted, or cut inside its last coordinate', () => {
    expect(() => read([atomLine({}), ` ${atomLine({})}`])).toThrow(/line 2: .* column 1/);
    expect(() => read([atomLine({}), atomLine({}).slice(0, 52)])).toThrow(/line 2: This atom record ends/);
  });
});

describe('mmCIF', () => {
  const TEXT = `data_TEST
_struct.title
;Two
lines
;
_cell.length_a 40.0(2) _cell.length_b 50 _cell.length_c 60
_cell.angle_alpha 90 _cell.angle_beta 90 _cell.angle_gamma 90 # a comment
loop_
_struct_conn.conn_type_id
_struct_conn.ptnr1_auth_asym_id _struct_conn.ptnr1_auth_seq_id _struct_conn.ptnr1_label_atom_id
_struct_conn.ptnr2_auth_asym_id _struct_conn.ptnr2_auth_seq_id _struct_conn.ptnr2_label_atom_id
disulf AA 7 SG AA 9 SG
hydrog AA 7 SG B 1 O5'
loop_
_atom_site.label_atom_id _atom_site.label_alt_id _atom_site.label_comp_id _atom_site.label_asym_id
_atom_site.label_seq_id _atom_site.auth_asym_id _atom_site.auth_seq_id
_atom_site.Cartn_x _atom_site.Cartn_y _atom_site.Cartn_z _atom_site.pdbx_PDB_model_num
SG . CYS A 1 AA 7 1 0 0 1
SG A CYS A 2 AA 9 2 0 0 1
SG B CYS A 2 AA 9 3 0 0 1
'O5'' . DA B 1 B 1
  4 0 0 1
SG . CYS A 1 AA 7 5 0 0 2
SG . CYS A 2 AA 9 6 0 0 2
"O5'" . DA B 1 B 1 7 0 0 2`;

  it("reads title, cell, covalent links, models and the author's numbering", () => {
    const { title, box, topology, models, chainEnds } = read([TEXT]);
    expect([title, box[0], [...topology.bonds], [...chainEnds]]).toEqual(['Two lines', 4, [0, 1], [1]]);
    expect(topology.atomNames).toEqual(['SG', 'SG', "O5'"]);
    expect(topology.residues.map(({ chain, number }) => chain + number)).toEqual(['AA7', 'AA9', 'B1']);
    expect(models.map((positions) => Math.round(10 * positions[6]))).toEqual([4, 7]);
  });

  it('names the line of a cut table and of a bad number', () => {
    expect(() => read([TEXT.slice(0, -4)])).toThrow(/line 25: The table that ends here/);
    expect(() => read([TEXT.replace('AA 9 2 0', 'AA 9 2,5 0')])).toThrow(/line 19: Expected a number for cartn_x/);
  });
});
