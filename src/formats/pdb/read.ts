import type { Vector } from '../../math/vector.ts';
import { elementFromSymbol } from '../../model/elements.ts';
import { InputError, type Place } from '../../model/errors.ts';
import type { Residue } from '../../model/topology.ts';
import { type AtomRecord, type Structure, StructureBuilder } from '../structure-builder.ts';
import { parseNumber, splitLines } from '../text.ts';

const COORDINATES_END = 54;
const SHIFTED_ATOM = /^[^A-Z#]{1,12}(ATOM|HETATM) *\d/;

/** Columns count from 1 and include both ends, as in the format's description. */
const columns = (line: string, first: number, last: number): string => line.slice(first - 1, last).trim();

/** Reads the records of the PDB format (version 3.3) that describe atoms, bonds and the cell. */
export function readPdb(text: string, file: string): Structure {
  const builder = new StructureBuilder();
  /** A serial number that comes twice, having wrapped around, names no atom. */
  const atomsBySerial = new Map<string, number | undefined>();
  const bondLines: string[] = [];
  const titleLines: string[] = [];
  for (const [index, line] of splitLines(text).entries()) {
    const place = { file, line: index + 1 };
    const record = /^(ATOM(?=[ \d\t])|HETATM|CONECT|CRYST1|[A-Z]*)/.exec(line)?.[0];
    if (record === 'ATOM' || record === 'HETATM') {
      const atom = builder.addAtom(readAtom(line, place));
      const serial = columns(line, 7, 11);
      if (atom !== undefined) atomsBySerial.set(serial, atomsBySerial.has(serial) ? undefined : atom);
    } else if (SHIFTED_ATOM.test(line)) throw new InputError('This atom record does not start in column 1.', place);
    else if (record === 'TER') builder.endChain();
    else if (record === 'MODEL' || record === 'ENDMDL' || record === 'END') builder.endModel();
    else if (record === 'CRYST1') readCell(line, place, builder);
    else if (record === 'CONECT' || record === 'SSBOND') bondLines.push(line);
    else if (record === 'TITLE' && atomsBySerial.size === 0) titleLines.push(columns(line, 11, 80));
  }
  for (const line of bondLines) {
    if (line.startsWith('SSBOND')) readDisulfide(line, builder);
    else {
      const [atom, ...partners] = [7, 12, 17, 22, 27].map((first) => columns(line, first, first + 4));
      for (const partner of partners.filter(Boolean))
        builder.connect(atomsBySerial.get(atom), atomsBySerial.get(partner));
    }
  }
  return builder.build(file, titleLines.join(' '));
}

function readAtom(line: string, place: Place): AtomRecord {
  if (line.trimEnd().length < COORDINATES_END) {
    throw new InputError('This atom record ends before its coordinates do (columns 31 to 54).', place);
  }
  const name = columns(line, 13, 16);
  if (name === '') throw new InputError('This atom has no name (columns 13 to 16).', place);
  const symbol = columns(line, 77, 78);
  // Some programs let a fifth digit of the residue number run into the column of the insertion code.
  const numberEnd = /\d/.test(line[26]) ? 27 : 26;
  return {
    name,
    element: elementFromSymbol(symbol),
    residue: {
      name: columns(line, 18, 21) || 'UNK',
      chain: columns(line, 22, 22),
      number: readResidueNumber(columns(line, 23, numberEnd)),
      insertionCode: columns(line, numberEnd + 1, 27),
    },
    alternateLocation: columns(line, 17, 17),
    angstroms: readVector(line, 31, 8, 'coordinate', place),
  };
}

/** Decimal, then hybrid-36 (A000 is 10,000) or hexadecimal past 9999. NaN for asterisks or a blank. */
function readResidueNumber(field: string): number {
  if (/^-?\d+$/.test(field)) return Number(field);
  const pastDecimal = Number.parseInt(field, 36) - 10 * 36 ** 3 + 10_000;
  if (/^[A-Z][\dA-Z]{3}$/.test(field)) return pastDecimal;
  if (/^[a-z][\da-z]{3}$/.test(field)) return pastDecimal + 26 * 36 ** 3;
  return /^[\da-f]{4}$/i.test(field) ? Number.parseInt(field, 16) : Number.NaN;
}

function readVector(line: string, first: number, width: number, what: string, place: Place): Vector {
  const read = (start: number): number =>
    parseNumber(
      columns(line, start, start + width - 1),
      `the ${what} in columns ${start} to ${start + width - 1}`,
      place,
    );
  return [read(first), read(first + width), read(first + 2 * width)];
}

function readCell(line: string, place: Place, builder: StructureBuilder): void {
  const lengths = readVector(line, 7, 9, 'cell length', place);
  const angles: Vector = columns(line, 34, 54) === '' ? [90, 90, 90] : readVector(line, 34, 7, 'cell angle', place);
  builder.setCell(lengths, angles, place);
}

function readDisulfide(line: string, builder: StructureBuilder): void {
  const residueAt = (first: number): Residue => ({
    name: columns(line, first, first + 2),
    chain: columns(line, first + 4, first + 4),
    number: readResidueNumber(columns(line, first + 6, first + 9)),
    insertionCode: columns(line, first + 10, first + 10),
  });
  const joinsSymmetryMates = /^\d+$/.test(columns(line, 60, 65)) && columns(line, 60, 65) !== columns(line, 67, 72);
  if (!joinsSymmetryMates)
    builder.connect(builder.findAtom(residueAt(12), 'SG'), builder.findAtom(residueAt(26), 'SG'));
}
