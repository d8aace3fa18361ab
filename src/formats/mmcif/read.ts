import type { Vector } from '../../math/vector.ts';
import { elementFromSymbol } from '../../model/elements.ts';
import { InputError } from '../../model/errors.ts';
import type { Residue } from '../../model/topology.ts';
import { type Structure, StructureBuilder } from '../structure-builder.ts';
import { parseNumber } from '../text.ts';
import { type CifTable, columnOf, readCifTables } from './tables.ts';

/** A number may be followed by its uncertainty, as in 40.96(2). */
const UNCERTAINTY = /\(\d+\)$/;

/** Reads PDBx/mmCIF. Atoms, residues and chains get the author's names and numbers, as in the PDB format. */
export function readMmcif(text: string, file: string): Structure {
  const tables = readCifTables(text, file);
  const builder = new StructureBuilder();
  const [cell, sites, connections, struct] = ['cell', 'atom_site', 'struct_conn', 'struct'].map((name) =>
    tables.get(name),
  );
  if (cell && columnOf(cell, 'length_a')(0)) readCell(cell, file, builder);
  if (sites) readAtoms(sites, file, builder);
  if (connections) readConnections(connections, builder);
  return builder.build(file, struct ? columnOf(struct, 'title')(0) : '');
}

function vectorColumn(table: CifTable, items: readonly string[], file: string): (row: number) => Vector {
  const columns = items.map((item) => columnOf(table, item));
  const read = (axis: number, row: number): number =>
    parseNumber(columns[axis](row).replace(UNCERTAINTY, ''), items[axis], { file, line: table.lines[row] });
  return (row) => [read(0, row), read(1, row), read(2, row)];
}

function readCell(cell: CifTable, file: string, builder: StructureBuilder): void {
  const lengths = vectorColumn(cell, ['length_a', 'length_b', 'length_c'], file)(0);
  const angles = vectorColumn(cell, ['angle_alpha', 'angle_beta', 'angle_gamma'], file)(0);
  builder.setCell(lengths, angles, { file, line: cell.lines[0] });
}

function residueColumn(table: CifTable, prefix: string, insertionItem: string): (row: number) => Residue {
  const [name, chain, number] = ['comp_id', 'asym_id', 'seq_id'].map((item) =>
    columnOf(table, `${prefix}auth_${item}`, `${prefix}label_${item}`),
  );
  const insertionCode = columnOf(table, insertionItem);
  return (row) => ({
    name: name(row) || 'UNK',
    chain: chain(row),
    number: Number.parseInt(number(row), 10),
    insertionCode: insertionCode(row),
  });
}

function readAtoms(sites: CifTable, file: string, builder: StructureBuilder): void {
  const name = columnOf(sites, 'auth_atom_id', 'label_atom_id');
  const [symbol, location, model, molecule] = [
    'type_symbol',
    'label_alt_id',
    'pdbx_pdb_model_num',
    'label_asym_id',
  ].map((item) => columnOf(sites, item));
  const residue = residueColumn(sites, '', 'pdbx_pdb_ins_code');
  const position = vectorColumn(sites, ['cartn_x', 'cartn_y', 'cartn_z'], file);
  sites.lines.forEach((line, row) => {
    if (row > 0 && model(row) !== model(row - 1)) builder.endModel();
    else if (row > 0 && molecule(row) !== molecule(row - 1)) builder.endChain();
    if (name(row) === '') throw new InputError('This atom has no name.', { file, line });
    builder.addAtom({
      name: name(row),
      element: elementFromSymbol(symbol(row)),
      residue: residue(row),
      alternateLocation: location(row),
      angstroms: position(row),
    });
  });
}

/** Covalent links only: the table also lists hydrogen bonds and the ligands of metals. */
function readConnections(connections: CifTable, builder: StructureBuilder): void {
  const kind = columnOf(connections, 'conn_type_id');
  const ends = ['ptnr1_', 'ptnr2_'].map((prefix) => ({
    residue: residueColumn(connections, prefix, `pdbx_${prefix}pdb_ins_code`),
    name: columnOf(connections, `${prefix}label_atom_id`),
    symmetry: columnOf(connections, `${prefix}symmetry`),
  }));
  for (const row of connections.lines.keys()) {
    if (!/^(disulf|covale)/i.test(kind(row)) || ends[0].symmetry(row) !== ends[1].symmetry(row)) continue;
    const [i, j] = ends.map((end) => builder.findAtom(end.residue(row), end.name(row)));
    builder.connect(i, j);
  }
}
