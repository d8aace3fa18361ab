import { labelComponents, pairKey } from '../math/graph.ts';
import { type CoupledGroups, coupledGroupsOf } from './coupled-groups.ts';
import { linksWithin } from './rigid-body.ts';
import type { ConstraintSet, RigidBody } from './solver.ts';
import { triangleOf } from './triangles.ts';

/**
 * What a coupled group looks like, which decides the methods that can hold it.
 * - `rod`, `triangle`: two or three atoms, all moving, at fixed distances from each other.
 * - `star`: distances that all share one atom, like the bonds of a methyl group.
 * - `network`: any chain, tree or ring of distances.
 * - `braced`: a network in which triangles share atoms, as when angles are held.
 * - `line`, `long-line`, `body`: one rigid body by itself, linear or not.
 * - `linked`: bodies that share atoms with each other or with distances.
 */
export type GroupKind = 'rod' | 'triangle' | 'star' | 'network' | 'braced' | 'line' | 'long-line' | 'body' | 'linked';

/** Beyond this many atoms the dense matrices of the linear method cost more than SHAPE. */
const LONG_LINE = 8;

export interface SortedGroups {
  /** The groups of distances, bodies aside. */
  readonly groups: CoupledGroups;
  readonly groupKinds: readonly GroupKind[];
  readonly bodyKinds: readonly GroupKind[];
  /** How many separate assemblies the linked bodies and distances make. */
  readonly linkedCount: number;
}

export function sortGroups(set: ConstraintSet): SortedGroups {
  const { bodies = [], distances, inverseMasses } = set;
  const groups = coupledGroupsOf(set);
  const { labels } = labelComponents(inverseMasses.length, [...distances.atoms, ...linksWithin(bodies)]);
  const bodyLabels = bodies.map(({ atoms }) => labels[atoms[0]]);
  const groupLabels = Array.from(groups.offsets.subarray(0, -1), (row) => labels[groups.distances.atoms[2 * row]]);
  const seen = new Set<number>();
  const linked = new Set([...bodyLabels, ...groupLabels].filter((label) => seen.has(label) || !seen.add(label)));
  return {
    groups,
    groupKinds: groupLabels.map((label, group) =>
      linked.has(label) ? 'linked' : kindOf(groups, group, inverseMasses),
    ),
    bodyKinds: bodies.map((body, n) => (linked.has(bodyLabels[n]) ? 'linked' : kindOfBody(body))),
    linkedCount: linked.size,
  };
}

function kindOfBody({ atoms, linear }: RigidBody): GroupKind {
  if (!linear) return 'body';
  return atoms.length > LONG_LINE ? 'long-line' : 'line';
}

function kindOf(groups: CoupledGroups, group: number, inverseMasses: Float64Array): GroupKind {
  const ends = groups.distances.atoms.subarray(2 * groups.offsets[group], 2 * groups.offsets[group + 1]);
  if (ends.length === 2 && ends.every((atom) => inverseMasses[atom] > 0)) return 'rod';
  if (triangleOf(groups, group, inverseMasses)) return 'triangle';
  const isCentre = (centre: number): boolean => ends.every((atom, end) => atom === centre || ends[end ^ 1] === centre);
  if (isCentre(ends[0]) || isCentre(ends[1])) return 'star';
  return hasCoupledTriangles(ends, inverseMasses.length) ? 'braced' : 'network';
}

function hasCoupledTriangles(ends: Int32Array, atomCount: number): boolean {
  const neighbours = new Map<number, number[]>();
  ends.forEach((atom, end) => {
    neighbours.set(atom, [...(neighbours.get(atom) ?? []), ends[end ^ 1]]);
  });
  const pairs = new Set(Array.from(ends, (atom, end) => pairKey(atomCount, atom, ends[end ^ 1])));
  const trianglesAt = (around: readonly number[]): number =>
    around.flatMap((i) => around.filter((j) => i < j && pairs.has(pairKey(atomCount, i, j)))).length;
  return [...neighbours.values()].some((around) => trianglesAt(around) > 1);
}

/** A rod or a triangle as the rigid body that it is. */
export function bodyOfGroup(groups: CoupledGroups, group: number, inverseMasses: Float64Array): RigidBody {
  const triangle = triangleOf(groups, group, inverseMasses);
  if (triangle) {
    const { aY, bX, bY, cX, cY } = triangle.canonical;
    const shape = Float64Array.of(0, aY, 0, bX, bY, 0, cX, cY, 0);
    return { atoms: Int32Array.from(triangle.atoms), shape, linear: false };
  }
  const row = groups.offsets[group];
  const shape = Float64Array.of(0, 0, 0, groups.distances.parameters[row], 0, 0);
  return { atoms: groups.distances.atoms.slice(2 * row, 2 * row + 2), shape, linear: true };
}
