import { type Groups, membersOf } from '../../math/graph.ts';
import { dihedralOf, type Vector, vectorAt } from '../../math/vector.ts';
import { RADIANS_PER_DEGREE } from '../../model/units.ts';

/** A loop of more atoms than this, such as one through a disulfide bridge, is not a ring. */
const LARGEST_RING = 8;
const LARGEST_FLAT_DIHEDRAL = 20 * RADIANS_PER_DEGREE;

/** The atoms, in order, of the smallest ring through the bond i-j; undefined if there is none. */
export function ringThrough(neighbours: Groups, i: number, j: number): number[] | undefined {
  if (membersOf(neighbours, i).length < 2 || membersOf(neighbours, j).length < 2) return undefined;
  const reached = new Set([i]);
  let paths = [[i]];
  for (let size = 2; size <= LARGEST_RING; size++) {
    paths = paths.flatMap((path) =>
      [...membersOf(neighbours, path[size - 2])]
        .filter((next) => !(size === 2 && next === j) && !reached.has(next) && reached.add(next))
        .map((next) => [...path, next]),
    );
    if (reached.has(j)) return paths.find((path) => path.at(-1) === j);
  }
  return undefined;
}

/** Like an aromatic ring: no atom has four neighbours, and all lie nearly in a plane. */
export function isFlat(ring: readonly number[], neighbours: Groups, positions: Float64Array): boolean {
  const at = (n: number): Vector => vectorAt(positions, ring[n % ring.length]);
  return ring.every(
    (atom, n) =>
      membersOf(neighbours, atom).length < 4 &&
      Math.abs(dihedralOf(at(n), at(n + 1), at(n + 2), at(n + 3))) < LARGEST_FLAT_DIHEDRAL,
  );
}
