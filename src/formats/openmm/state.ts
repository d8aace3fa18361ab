import { InputError } from '../../model/errors.ts';
import { checkAtomCount } from '../../model/limits.ts';
import type { InputFile } from '../input-file.ts';
import type { Coordinates } from '../system-source.ts';
import { readXml } from '../xml.ts';
import { boxOf, rowsOf, vectorOf } from './xml-parts.ts';

export function readOpenmmState(file: InputFile): Coordinates {
  const root = readXml(file);
  const [positions, velocities] = [rowsOf(root, 'Positions'), rowsOf(root, 'Velocities')];
  checkAtomCount(positions.length, root);
  if (positions.length === 0) throw new InputError('This State was saved without positions.', root);
  if (velocities.length > 0 && velocities.length !== positions.length) {
    throw new InputError(`There are ${velocities.length} velocities for ${positions.length} positions.`, velocities[0]);
  }
  return {
    file: file.name,
    positions: Float64Array.from(positions.flatMap(vectorOf)),
    velocities: velocities.length > 0 ? Float64Array.from(velocities.flatMap(vectorOf)) : undefined,
    box: boxOf(root),
  };
}
