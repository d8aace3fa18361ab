import { distanceBetween } from '../../math/vector.ts';
import { BODY_SCALE, weighBody } from '../rigid-body.ts';
import type { RigidBody } from '../solver.ts';
import { Orientation } from './orientation.ts';
import { gather } from './rigid-motion.ts';

/** How far the farthest atom is from its place in the best-fitting shape, relative to the length of a bond. */
export function shapeError(given: RigidBody, inverseMasses: Float64Array, positions: ArrayLike<number>): number {
  const body = weighBody(given, inverseMasses);
  const count = body.atoms.length;
  const [orientation, armsThenFitted] = [new Orientation(), new Float64Array(6 * count)];
  gather(body, positions, armsThenFitted, new Float64Array(3));
  orientation.fit(body, armsThenFitted);
  orientation.place(body, armsThenFitted.subarray(3 * count));
  let largest = 0;
  for (let n = 0; n < count; n++) largest = Math.max(largest, distanceBetween(armsThenFitted, n, count + n));
  return largest / BODY_SCALE;
}
