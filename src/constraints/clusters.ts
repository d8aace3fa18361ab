import { labelComponents } from '../math/graph.ts';
import { linksWithin } from './rigid-body.ts';
import type { ConstraintSet } from './solver.ts';

/** The sets of atoms that constraints join, directly or through others. */
export interface ConstraintClusters {
  /** -1 for an atom in no constraint. */
  readonly clusterOfAtom: Int32Array;
  /** The degrees of freedom that each cluster's constraints take away. */
  readonly constraintCounts: Int32Array;
}

export function constraintClustersOf(set: ConstraintSet): ConstraintClusters {
  const { distances, bodies = [], inverseMasses, redundantAt = [] } = set;
  const { labels, count } = labelComponents(inverseMasses.length, [...distances.atoms, ...linksWithin(bodies)]);
  const constraintCounts = new Int32Array(count);
  for (let n = 0; n < distances.count; n++) constraintCounts[labels[distances.atoms[2 * n]]]++;
  for (const { atoms, linear } of bodies) constraintCounts[labels[atoms[0]]] += 3 * atoms.length - (linear ? 5 : 6);
  for (const atom of redundantAt) constraintCounts[labels[atom]]--;
  return { clusterOfAtom: labels.map((label) => (constraintCounts[label] > 0 ? label : -1)), constraintCounts };
}
