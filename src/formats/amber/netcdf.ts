/** Enough of NetCDF's classic and 64-bit-offset formats for an AMBER restart: real variables of fixed size. */

import { InputError } from '../../model/errors.ts';
import { checkAtomCount } from '../../model/limits.ts';
import type { InputFile } from '../input-file.ts';

const TYPE = { float: 5, double: 6 };
/** By type code: byte, char, short, int, float, double. */
const TYPE_BYTES = [0, 1, 1, 2, 4, 4, 8];

interface Variable {
  readonly type: number;
  readonly count: number;
  readonly offset: number;
  readonly scaleFactor: number;
}

export const isNetcdf = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, 3)) === 'CDF' && (bytes[3] === 1 || bytes[3] === 2);

/** Gives a function from a variable's name to its values, times its `scale_factor`. */
export function readNetcdf({ name: file, bytes }: InputFile): (name: string) => number[] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = new InputError('The NetCDF file is cut short or damaged.', { file });
  let variables: Map<string, Variable>;
  try {
    variables = readHeader(view);
  } catch (error) {
    throw error instanceof RangeError ? damaged : error;
  }
  return (name) => {
    const variable = variables.get(name);
    if (!variable) return undefined;
    const { type, count, offset, scaleFactor } = variable;
    checkAtomCount(Math.ceil(count / 3), { file });
    if (!(count > 0 && offset + count * TYPE_BYTES[type] <= bytes.length)) throw damaged;
    const values = Array.from({ length: count }, (_, n) => scaleFactor * realAt(view, type, offset, n));
    // NetCDF fills what was never written with 9.97e36.
    if (!values.every((value) => Math.abs(value) < 1e20)) throw damaged;
    return values;
  };
}

function realAt(view: DataView, type: number, offset: number, index: number): number {
  if (type === TYPE.double) return view.getFloat64(offset + 8 * index);
  return type === TYPE.float ? view.getFloat32(offset + 4 * index) : Number.NaN;
}

/** Reading past the end throws a RangeError. */
function readHeader(view: DataView): Map<string, Variable> {
  let at = 8;
  /** Returns where the skipped bytes start. Everything is padded to four bytes. */
  const skip = (length: number): number => {
    const start = at;
    at += 4 * Math.ceil(length / 4);
    if (!(at <= view.byteLength)) throw new RangeError('past the end');
    return start;
  };
  const integer = (): number => view.getUint32(skip(4));
  const name = (): string => {
    const length = integer();
    return new TextDecoder().decode(new Uint8Array(view.buffer, view.byteOffset + skip(length), length));
  };
  const repeated = <Item>(read: () => Item): Item[] => {
    const items: Item[] = [];
    for (let left = integer(); left > 0; left--) items.push(read());
    return items;
  };
  const named = <Item>(read: () => Item): [string, Item][] => {
    skip(4);
    return repeated(() => [name(), read()]);
  };
  const attribute = (): number => {
    const [type, count] = [integer(), integer()];
    return realAt(view, type, skip(count * TYPE_BYTES[type]), 0);
  };

  const dimensions = named(integer).map(([, length]) => length);
  named(attribute);
  return new Map(
    named((): Variable => {
      const count = repeated(integer).reduce((product, dimension) => product * dimensions[dimension], 1);
      const scaleFactor = new Map(named(attribute)).get('scale_factor') ?? 1;
      const type = integer();
      skip(4);
      const offset = view.getUint8(3) === 1 ? integer() : Number(view.getBigUint64(skip(8)));
      return { type, count, offset, scaleFactor };
    }),
  );
}
