import { boxFromLengthsAndAngles } from '../../model/box.ts';
import type { Frame } from '../../model/state.ts';
import { NM_PER_ANGSTROM, RADIANS_PER_DEGREE } from '../../model/units.ts';
import type { InputFile } from '../input-file.ts';
import type { TrajectoryReader } from '../trajectory.ts';
import {
  checkFrameIndex,
  damagedFrame,
  type FramePlace,
  impossibleCell,
  soundFrame,
  warningsOnEnding,
} from '../trajectory-frames.ts';
import { type DcdHeader, type RecordCursor, readDcdHeader } from './header.ts';
import { CELL_BYTES } from './layout.ts';

/** Versions from this one on are really CHARMM's, and store the cell as a symmetric matrix. */
const FIRST_MATRIX_VERSION = 26;

/** Reads the DCD files of CHARMM, NAMD, X-PLOR, OpenMM and LAMMPS. */
export function readDcd(input: InputFile): TrajectoryReader {
  const header = readDcdHeader(input);
  const { records, atomCount, movingAtoms, firstStep, stepsPerFrame, timestep } = header;
  const secondStart = records.offset + frameBytes(header, atomCount);
  const laterBytes = frameBytes(header, movingAtoms?.length ?? atomCount);
  const startOf = (index: number): number => (index === 0 ? records.offset : secondStart + (index - 1) * laterBytes);
  const frameCount = Math.max(0, 1 + Math.floor((input.bytes.length - secondStart) / laterBytes));

  function frame(index: number): Frame {
    checkFrameIndex(index, frameCount);
    const place = { file: input.name, index };
    const positions = new Float32Array(3 * atomCount);
    const atoms = index === 0 ? undefined : movingAtoms;
    if (atoms) readRecords(header, records.at(startOf(0)), { positions }, { ...place, index: 0 });
    const cell = readRecords(header, records.at(startOf(index)), { positions, atoms }, place);
    const step = timestep > 0 ? firstStep + index * stepsPerFrame : index;
    return soundFrame({ step, time: step * timestep, positions, cell }, place);
  }

  const warnings = warningsOnEnding(input.name, frameCount, startOf(frameCount) < input.bytes.length);
  return { atomCount, frameCount, hasTimes: timestep > 0, warnings, frame };
}

function frameBytes({ records, atomCount, hasCell, hasFourthDimension, hasCharges }: DcdHeader, atoms: number): number {
  const markers = 2 * records.markerBytes;
  const coordinates = (hasFourthDimension ? 4 : 3) * (4 * atoms + markers);
  return (hasCell ? CELL_BYTES + markers : 0) + coordinates + (hasCharges ? 4 * atomCount + markers : 0);
}

/** Fills in the positions of `atoms`, or of all, and returns the cell. */
function readRecords(
  { atomCount, hasCell, version }: DcdHeader,
  records: RecordCursor,
  { positions, atoms }: { positions: Float32Array; atoms?: Int32Array },
  place: FramePlace,
): number[] | null {
  const next = (length: number, what: string): DataView => {
    const record = records.next(length);
    if (!record) throw damagedFrame(`the record of its ${what} has the wrong length`, place);
    return record;
  };
  const cell = hasCell ? next(CELL_BYTES, 'cell') : undefined;
  const count = atoms?.length ?? atomCount;
  for (let axis = 0; axis < 3; axis++) {
    const record = next(4 * count, `${'xyz'[axis]} coordinates`);
    for (let n = 0; n < count; n++) {
      positions[3 * (atoms ? atoms[n] : n) + axis] = record.getFloat32(4 * n, records.littleEndian) * NM_PER_ANGSTROM;
    }
  }
  if (!cell) return null;
  const values = Array.from({ length: 6 }, (_, n) => cell.getFloat64(8 * n, records.littleEndian));
  return cellVectors(values, version, place).map((value) => value * NM_PER_ANGSTROM);
}

/** The six numbers are a, gamma, b, beta, alpha, c, with cosines or degrees, or else a triangle of CHARMM's matrix. */
function cellVectors([a, ab, b, ac, bc, c]: readonly number[], version: number, place: FramePlace): number[] {
  if (a === 0 && b === 0 && c === 0) return [];
  const between = [bc, ac, ab];
  const areCosines = between.every((value) => Math.abs(value) <= 1);
  const areDegrees = between.every((value) => value > 0 && value < 180);
  if (version >= FIRST_MATRIX_VERSION || !(areCosines || areDegrees)) return [a, ab, ac, ab, b, bc, ac, bc, c];
  const [alpha, beta, gamma] = between.map((value) =>
    areCosines ? 90 - Math.asin(value) / RADIANS_PER_DEGREE : value,
  );
  try {
    return [...boxFromLengthsAndAngles([a, b, c], [alpha, beta, gamma])];
  } catch {
    throw impossibleCell(place);
  }
}
