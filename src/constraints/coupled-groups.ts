import { groupByKey, labelComponents, membersOf } from '../math/graph.ts';
import { distanceBetween } from '../math/vector.ts';
import type { Terms } from '../model/terms.ts';
import type { ConstraintSet } from './solver.ts';

/** Distances sorted so that those coupled through shared atoms lie together: group g is rows offsets[g] to offsets[g + 1]. */
export interface CoupledGroups {
  readonly count: number;
  readonly offsets: Int32Array;
  readonly distances: Terms;
}

export function coupledGroupsOf({ distances, inverseMasses }: ConstraintSet): CoupledGroups {
  const { labels, count } = labelComponents(inverseMasses.length, distances.atoms);
  const rows = groupByKey(
    Int32Array.from({ length: distances.count }, (_, n) => labels[distances.atoms[2 * n]]),
    count,
  );
  const offsets = rows.offsets.filter((offset, n) => n === 0 || offset !== rows.offsets[n - 1]);
  return { count: offsets.length - 1, offsets, distances: selectDistances(distances, rows.members) };
}

/** The distances of the groups that `wanted` picks. */
export function selectGroups({ count, offsets, distances }: CoupledGroups, wanted: (group: number) => boolean): Terms {
  const everyRow = { count, offsets, members: Int32Array.from({ length: distances.count }, (_, n) => n) };
  const rows = Array.from({ length: count }, (_, group) => (wanted(group) ? [...membersOf(everyRow, group)] : []));
  return selectDistances(distances, rows.flat());
}

function selectDistances({ atoms, parameters }: Terms, rows: ArrayLike<number>): Terms {
  return {
    count: rows.length,
    atoms: Int32Array.from({ length: 2 * rows.length }, (_, slot) => atoms[2 * rows[slot >> 1] + (slot % 2)]),
    parameters: Float64Array.from(rows, (row) => parameters[row]),
  };
}

/** The largest relative error of any length, measured afresh rather than taken from a solver. */
export function largestConstraintError({ distances }: ConstraintSet, positions: ArrayLike<number>): number {
  let largest = 0;
  for (let n = 0; n < distances.count; n++) {
    const length = distanceBetween(positions, distances.atoms[2 * n], distances.atoms[2 * n + 1]);
    largest = Math.max(largest, Math.abs(length / distances.parameters[n] - 1));
  }
  return largest;
}
