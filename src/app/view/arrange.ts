import { add, norm, scale, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import type { Box } from '../../model/box.ts';
import { wrapMolecules } from '../../model/molecules.ts';
import type { Frame } from '../../model/state.ts';
import type { Anatomy } from './anatomy.ts';

/** Positions for display: the solute or the box centred on the origin, and whole molecules inside the box. */
export function arrange({ positions, box }: Frame, { solute, molecules }: Anatomy, shown: Float32Array): void {
  shown.set(positions);
  if (!box) {
    translate(shown, scale(centroidOf(shown, solute.length > 0 ? solute : molecules.members), -1));
    return;
  }
  const middle = middleOf(box);
  if (solute.length > 0) translate(shown, subtract(middle, centroidOf(shown, solute)));
  wrapMolecules(molecules, shown, box);
  translate(shown, scale(middle, -1));
}

/** How far (nm) the farthest of some atoms is from the origin. */
export function reachOf(positions: Float32Array, atoms: Iterable<number>): number {
  let reach = 0;
  for (const atom of atoms) reach = Math.max(reach, norm(vectorAt(positions, atom)));
  return reach;
}

export function middleOf(box: Box): Vector {
  return scale(add(add(vectorAt(box, 0), vectorAt(box, 1)), vectorAt(box, 2)), 0.5);
}

function centroidOf(positions: Float32Array, atoms: readonly number[] | Int32Array): Vector {
  const sum: [number, number, number] = [0, 0, 0];
  for (const atom of atoms) for (let axis = 0; axis < 3; axis++) sum[axis] += positions[3 * atom + axis];
  return scale(sum, 1 / atoms.length);
}

function translate(positions: Float32Array, shift: Vector): void {
  for (let n = 0; n < positions.length; n++) positions[n] += shift[n % 3];
}
