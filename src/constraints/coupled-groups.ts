import { groupByKey, labelComponents } from '../math/graph.ts';
import { distanceBetween } from '../math/vector.ts';
import type { Terms } from '../model/terms.ts';
import { shapeError } from './bodies/shape-error.ts';
import type { ConstraintSet } from './solver.ts';

/** Distances sorted by what shared atoms couple together: group g is rows offsets[g] to offsets[g + 1]. */
export interface CoupledGroups {
  readonly count: number;
  readonly offsets: Int32Array;
  readonly distances: Terms;
}

export function coupledGroupsOf({ distances, inverseMasses }: ConstraintSet): CoupledGroups {
  const { labels, count } = labelComponents(inverseMasses.length, distances.atoms);
  const rows = groupByKey(
    new Int32Array(distances.count).map((_, n) => labels[distances.atoms[2 * n]]),
    count,
  );
  const offsets = rows.offsets.filter((offset, n) => n === 0 || offset !== rows.offsets[n - 1]);
  return { count: offsets.length - 1, offsets, distances: selectDistances(distances, rows.members) };
}

/** The distances of the groups that `wanted` picks. */
export function selectGroups({ count, offsets, distances }: CoupledGroups, wanted: (group: number) => boolean): Terms {
  const rows: number[] = [];
  for (let group = 0; group < count; group++) {
    if (wanted(group)) for (let row = offsets[group]; row < offsets[group + 1]; row++) rows.push(row);
  }
  return selectDistances(distances, rows);
}

export function selectDistances({ atoms, parameters }: Terms, rows: ArrayLike<number>): Terms {
  const count = rows.length;
  const selected = { count, atoms: new Int32Array(2 * count), parameters: new Float64Array(count) };
  for (let n = 0; n < count; n++) {
    selected.atoms[2 * n] = atoms[2 * rows[n]];
    selected.atoms[2 * n + 1] = atoms[2 * rows[n] + 1];
    selected.parameters[n] = parameters[rows[n]];
  }
  return selected;
}

/** The largest relative error of any length or body, measured afresh rather than taken from a solver. */
export function largestConstraintError(set: ConstraintSet, positions: ArrayLike<number>): number {
  const { distances, bodies = [], inverseMasses } = set;
  let largest = bodies.reduce((error, body) => Math.max(error, shapeError(body, inverseMasses, positions)), 0);
  for (let n = 0; n < distances.count; n++) {
    const length = distanceBetween(positions, distances.atoms[2 * n], distances.atoms[2 * n + 1]);
    largest = Math.max(largest, Math.abs(length / distances.parameters[n] - 1));
  }
  return largest;
}
