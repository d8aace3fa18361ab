import { InputError } from '../../model/errors.ts';
import { checkAtomCount } from '../../model/limits.ts';
import type { InputFile } from '../input-file.ts';
import { viewOf } from '../trajectory-frames.ts';
import { CONTROL_BYTES, Control, PS_PER_AKMA, SIGNATURE } from './layout.ts';

/** Steps through Fortran records, in either byte order and with lengths of four or eight bytes. */
export class RecordCursor {
  constructor(
    private readonly view: DataView,
    readonly littleEndian: boolean,
    readonly markerBytes: number,
    public offset = 0,
  ) {}

  at(offset: number): RecordCursor {
    return new RecordCursor(this.view, this.littleEndian, this.markerBytes, offset);
  }

  /** The content of the next record, unless it overruns the file, its two lengths differ or are not `expected`. */
  next(expected?: number): DataView | undefined {
    const { view, markerBytes } = this;
    const start = this.offset + markerBytes;
    const length = this.markerAt(this.offset);
    if (length === undefined || length !== (expected ?? length) || this.markerAt(start + length) !== length) {
      return undefined;
    }
    this.offset = start + length + markerBytes;
    return new DataView(view.buffer, view.byteOffset + start, length);
  }

  private markerAt(offset: number): number | undefined {
    const { view, littleEndian, markerBytes } = this;
    if (offset + markerBytes > view.byteLength) return undefined;
    return markerBytes === 4 ? view.getUint32(offset, littleEndian) : Number(view.getBigUint64(offset, littleEndian));
  }
}

export interface DcdHeader {
  /** At the first frame. */
  readonly records: RecordCursor;
  readonly atomCount: number;
  /** If some atoms are fixed, the others: frames after the first hold only these. */
  readonly movingAtoms?: Int32Array;
  readonly firstStep: number;
  readonly stepsPerFrame: number;
  /** ps; 0 if the file does not say. */
  readonly timestep: number;
  readonly version: number;
  readonly hasCell: boolean;
  readonly hasFourthDimension: boolean;
  readonly hasCharges: boolean;
}

/** The header's count of frames is not read: a program that was killed leaves it stale. */
export function readDcdHeader({ name: file, bytes }: InputFile): DcdHeader {
  const damaged = (part: string): InputError =>
    new InputError(`The DCD header is damaged or cut short at ${part}.`, { file });
  const markerBytes = [4, 8].find((at) => String.fromCharCode(...bytes.subarray(at, at + 4)) === SIGNATURE);
  if (!markerBytes) throw new InputError(`This is not a DCD file of coordinates: "${SIGNATURE}" is missing.`, { file });
  const littleEndian = bytes[0] !== 0;
  const records = new RecordCursor(viewOf(bytes), littleEndian, markerBytes);
  const control = records.next(CONTROL_BYTES);
  if (!control) throw damaged('its first record');
  if (!records.next()) throw damaged('its title');
  const atomCount = records.next(4)?.getInt32(0, littleEndian) ?? 0;
  if (atomCount < 1) throw damaged('the number of atoms');
  checkAtomCount(atomCount, { file });

  const word = (offset: number): number => control.getInt32(offset, littleEndian);
  const movingCount = atomCount - word(Control.fixedAtomCount);
  const movingAtoms = movingCount === atomCount ? undefined : readAtomList(records, movingCount, atomCount);
  if (movingCount !== atomCount && !movingAtoms) throw damaged('the list of atoms that are not fixed');
  const version = word(Control.charmmVersion);
  const isXplor = version === 0;
  const timestep = control[isXplor ? 'getFloat64' : 'getFloat32'](Control.timestep, littleEndian) * PS_PER_AKMA;
  return {
    records,
    atomCount,
    movingAtoms,
    firstStep: word(Control.firstStep),
    stepsPerFrame: Math.max(word(Control.stepsPerFrame), 1),
    timestep: Number.isFinite(timestep) && timestep > 0 ? timestep : 0,
    version,
    hasCell: !isXplor && word(Control.hasCell) !== 0,
    hasFourthDimension: !isXplor && word(Control.hasFourthDimension) === 1,
    hasCharges: !isXplor && word(Control.hasCharges) === 1,
  };
}

function readAtomList(records: RecordCursor, length: number, atomCount: number): Int32Array | undefined {
  const list = records.next(4 * length);
  const atoms = list && Int32Array.from({ length }, (_, n) => list.getInt32(4 * n, records.littleEndian) - 1);
  return atoms?.every((atom) => atom >= 0 && atom < atomCount) ? atoms : undefined;
}
