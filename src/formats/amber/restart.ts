import { type Box, boxFromLengthsAndAngles } from '../../model/box.ts';
import { InputError, type Place } from '../../model/errors.ts';
import { checkAtomCount, formatCount } from '../../model/limits.ts';
import { NM_PER_ANGSTROM } from '../../model/units.ts';
import type { InputFile } from '../input-file.ts';
import { type Coordinates, locating } from '../system-source.ts';
import { decodeText, parseInteger, parseNumber, splitFields, splitLines } from '../text.ts';
import { isNetcdf, readNetcdf } from './netcdf.ts';
import { readFixedNumbers } from './sections.ts';

const AMBER_TIME_UNITS_PER_PS = 20.455;
const FIELD_WIDTH = 12;

/** An inpcrd or a restart, as text or as NetCDF. */
export function readAmberRestart(file: InputFile): Coordinates {
  return isNetcdf(file.bytes) ? readBinary(file) : readText(file);
}

const toNanometres = (angstroms: readonly number[], factor = 1): Float64Array =>
  Float64Array.from(angstroms, (value) => value * factor * NM_PER_ANGSTROM);

/** Three lengths (Å) and, unless the box is rectangular, three angles. All zeros stand for no box. */
function boxOf(cell: readonly number[], place: Place): Box | null {
  if (cell.slice(0, 3).every((length) => length === 0)) return null;
  const [a, b, c] = toNanometres(cell.slice(0, 3));
  const [alpha = 90, beta = 90, gamma = 90] = cell.slice(3);
  return locating(place, () => boxFromLengthsAndAngles([a, b, c], [alpha, beta, gamma]));
}

/** A title, the atom count, then positions, perhaps velocities, perhaps a box: only their number tells which. */
function readText(input: InputFile): Coordinates {
  const file = input.name;
  const lines = splitLines(decodeText(input));
  const atomCount = parseInteger(splitFields(lines[1] ?? '')[0], 'the atom count', { file, line: 2 });
  checkAtomCount(atomCount, { file, line: 2 });
  const values = readValues(lines, file);
  const size = 3 * atomCount;
  const end = { file, line: lines.length };
  const fits = (blocks: number): boolean => atomCount > 0 && [0, 3, 6].includes(values.length - blocks * size);
  if (!fits(1) && !fits(2)) {
    throw new InputError(
      `${formatCount(values.length)} numbers do not make the positions of ${formatCount(atomCount)} atoms, with or ` +
        'without velocities and a box: the file is cut short or damaged.',
      end,
    );
  }
  // With one or two atoms both may fit, and then a box shows by lengths and angles larger than any velocity.
  const hasVelocities = fits(2) && !(fits(1) && values.slice(size).every((value) => value > 2));
  return {
    file,
    positions: toNanometres(values.slice(0, size)),
    velocities: hasVelocities ? toNanometres(values.slice(size, 2 * size), AMBER_TIME_UNITS_PER_PS) : undefined,
    box: boxOf(values.slice(hasVelocities ? 2 * size : size), end),
  };
}

/** AMBER writes 6F12.7; scripts often just put spaces between the numbers. */
function readValues(lines: readonly string[], file: string): number[] {
  const fixed = /^([ \d-]{4}\.\d{7})+\s*$/.test(lines[2] ?? '');
  const values: number[] = [];
  for (let index = 2; index < lines.length; index++) {
    const place = { file, line: index + 1 };
    if (fixed) readFixedNumbers(lines[index], FIELD_WIDTH, values, 'the coordinates', place);
    else for (const field of splitFields(lines[index])) values.push(parseNumber(field, 'a coordinate', place));
  }
  return values;
}

function readBinary(input: InputFile): Coordinates {
  const file = input.name;
  const variable = readNetcdf(input);
  const [positions, velocities] = [variable('coordinates'), variable('velocities')];
  if (!positions || positions.length % 3 !== 0 || (velocities && velocities.length !== positions.length)) {
    throw new InputError('This NetCDF file does not hold the coordinates of an AMBER restart.', { file });
  }
  return {
    file,
    positions: toNanometres(positions),
    velocities: velocities && toNanometres(velocities),
    box: boxOf([...(variable('cell_lengths') ?? [0, 0, 0]), ...(variable('cell_angles') ?? [])], { file }),
  };
}
