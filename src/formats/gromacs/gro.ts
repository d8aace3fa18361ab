import { type Box, boxFromVectors } from '../../model/box.ts';
import { InputError, type Place } from '../../model/errors.ts';
import { checkAtomCount, formatCount } from '../../model/limits.ts';
import type { Residue, Topology } from '../../model/topology.ts';
import type { InputFile } from '../input-file.ts';
import { elementFromNames } from '../structure-names.ts';
import { type Coordinates, locating } from '../system-source.ts';
import { decodeText, numberOrNaN, parseInteger, parseNumber, splitFields, splitLines } from '../text.ts';

/** Residue number, residue name, atom name and atom number take five columns each. */
const FIRST_NUMBER_COLUMN = 20;
/** Where each number of the box line (xx yy zz xy xz yx yz zx zy) stands in a Box. */
export const BOX_ORDER = [0, 4, 8, 1, 2, 3, 5, 6, 7];

/** The first frame of a .gro file. Its precision shows in the distance between decimal points. */
export function readGro(input: InputFile): Coordinates {
  const file = input.name;
  const lines = splitLines(decodeText(input));
  const atomCount = parseInteger(splitFields(lines[1] ?? '')[0], 'the atom count', { file, line: 2 });
  checkAtomCount(atomCount, { file, line: 2 });
  if (atomCount < 1) throw new InputError('The file has no atoms.', { file, line: 2 });
  if (lines.length < atomCount + 3) {
    const problem = `The file ends before its ${formatCount(atomCount)} atoms and its box: it is cut short.`;
    throw new InputError(problem, { file, line: lines.length });
  }
  const atomLines = lines.slice(2, atomCount + 2);
  const firstPoint = atomLines[0].indexOf('.', FIRST_NUMBER_COLUMN);
  const width = atomLines[0].indexOf('.', firstPoint + 1) - firstPoint;
  if (firstPoint < 0 || width <= 0) throw new InputError('Expected an atom with its position.', { file, line: 3 });
  const velocityColumn = FIRST_NUMBER_COLUMN + 3 * width;
  const hasVelocities = atomLines[0].includes('.', velocityColumn);
  return {
    file,
    positions: readVectors(atomLines, FIRST_NUMBER_COLUMN, width, 'a position', file),
    velocities: hasVelocities ? readVectors(atomLines, velocityColumn, width, 'a velocity', file) : undefined,
    box: readBox(lines[atomCount + 2], { file, line: atomCount + 3 }),
    topology: readNames(atomLines),
  };
}

function readVectors(lines: readonly string[], start: number, width: number, what: string, file: string): Float64Array {
  const values = new Float64Array(3 * lines.length);
  for (const [atom, line] of lines.entries()) {
    const place = { file, line: atom + 3 };
    for (let axis = 0; axis < 3; axis++) {
      const field = line.slice(start + axis * width, start + (axis + 1) * width);
      values[3 * atom + axis] = parseNumber(field, what, place);
      if (field.trimEnd().length < width) throw new InputError('The numbers are not in their columns.', place);
    }
  }
  return values;
}

/** A box of zeros stands for none. */
function readBox(line: string, place: Place): Box | null {
  const fields = splitFields(line);
  const vectors = new Float64Array(9);
  for (const [n, slot] of BOX_ORDER.slice(0, fields.length > 3 ? 9 : 3).entries()) {
    vectors[slot] = parseNumber(fields[n], 'the box', place);
  }
  return vectors.every((value) => value === 0) ? null : locating(place, () => boxFromVectors(vectors));
}

function readNames(lines: readonly string[]): Topology {
  const residues: Residue[] = [];
  const atomResidues = Int32Array.from(lines, (line, atom) => {
    if (atom === 0 || !line.startsWith(lines[atom - 1].slice(0, 10))) {
      const number = numberOrNaN(line.slice(0, 5)) || residues.length + 1;
      residues.push({ name: line.slice(5, 10).trim(), number, insertionCode: '', chain: '' });
    }
    return residues.length - 1;
  });
  const atomNames = lines.map((line) => line.slice(10, 15).trim());
  const elements = Uint8Array.from(atomNames, (name, atom) => {
    const residue = atomResidues[atom];
    const isAlone = atomResidues[atom - 1] !== residue && atomResidues[atom + 1] !== residue;
    return elementFromNames(name, residues[residue].name, isAlone);
  });
  return { atomCount: lines.length, atomNames, elements, atomResidues, residues, bonds: new Int32Array() };
}
