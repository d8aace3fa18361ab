/** Which constraints follow from others, judged by the rank of their gradients. */
import { uniformAt } from '../math/random.ts';
import { dependentRows, type SparseRow } from '../math/sparse-rank.ts';
import { cross, dot, norm, normalize, scale, subtract, type Vector, vectorAt } from '../math/vector.ts';
import { listTerms } from '../model/terms.ts';
import { selectGroups } from './coupled-groups.ts';
import { sortGroups } from './group-kinds.ts';
import type { ConstraintSet, RigidBody } from './solver.ts';

/** Gradients have unit size, so these thresholds are angles in radians. */
const ROUNDING = 1e-7;
const NEARLY_FLAT = 0.02;
/** nm: enough to take atoms out of any special position. */
const JIGGLE = 0.01;

const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Distances that the others fix wherever the atoms are, like the sixth angle at a tetrahedral atom. Bodies aside. */
export function redundantDistances(set: ConstraintSet, positions: Float64Array): number[] {
  const generic = positions.map((x, n) => x + JIGGLE * (uniformAt(0, 0, 0, n) - 0.5));
  return dependentRows(gradientsOf({ ...set, bodies: [] }, generic), ROUNDING);
}

/** Distances whose forces the others can all but imitate as the atoms lie now, like the third of three in a line. */
export function singularDistances(set: ConstraintSet, positions: Float64Array): number[] {
  return dependentRows(gradientsOf({ ...set, bodies: [] }, positions), NEARLY_FLAT);
}

/** The degrees of freedom that a set takes away, and an atom of each equation that its bodies make redundant. */
export function countConstraints(
  set: ConstraintSet,
  positions: Float64Array,
): { count: number; redundantAt: number[] } {
  const { bodies = [], distances } = set;
  if (bodies.length === 0) return { count: distances.count, redundantAt: [] };
  const { groups, groupKinds } = sortGroups(set);
  const linked = selectGroups(groups, (group) => groupKinds[group] === 'linked');
  const rows = gradientsOf({ ...set, distances: linked }, positions);
  const atomsInBodies = new Set<number>();
  const joints = bodies
    .flatMap(({ atoms }) => [...atoms])
    .filter((atom) => atomsInBodies.has(atom) || !atomsInBodies.add(atom));
  const redundantAt = dependentRows(rows, ROUNDING).map((row) =>
    row < linked.count ? linked.atoms[2 * row] : joints[Math.floor((row - linked.count) / 3)],
  );
  const bodyFreedom = bodies.reduce((sum, { linear }) => sum + (linear ? 5 : 6), 0);
  return {
    count: 3 * atomsInBodies.size - bodyFreedom + distances.count - linked.count + rows.length - redundantAt.length,
    redundantAt,
  };
}

/**
 * A row for each distance, then three for each further body at a shared atom. The columns are the velocity of each
 * atom outside the bodies and the velocity and spin of each body, so a body's own constraints need no rows.
 */
function gradientsOf({ bodies = [], distances, inverseMasses }: ConstraintSet, positions: Float64Array): SparseRow[] {
  const homes = new Map<number, number>();
  const joints: SparseRow[] = [];
  const lineAxes = bodies.map((body) => axisOf(body, positions));

  /** How the motion of a body, or of a free atom, moves `atom` along `direction`. */
  function entries(atom: number, direction: Vector, body = homes.get(atom)): [number, number][] {
    if (body === undefined) return inverseMasses[atom] > 0 ? direction.map((x, axis) => [3 * atom + axis, x]) : [];
    const torque = cross(subtract(vectorAt(positions, atom), vectorAt(positions, bodies[body].atoms[0])), direction);
    const turning = subtract(torque, scale(lineAxes[body], dot(lineAxes[body], torque)));
    return [...direction, ...turning].map((x, n) => [positions.length + 6 * body + n, x]);
  }

  bodies.forEach(({ atoms }, body) => {
    for (const atom of atoms) {
      if (!homes.has(atom)) homes.set(atom, body);
      else
        for (const axis of AXES)
          joints.push(new Map([...entries(atom, axis), ...entries(atom, scale(axis, -1), body)]));
    }
  });
  const lengths = listTerms('fixedDistances', distances).map(({ atoms: [i, j] }) => {
    const bond = subtract(vectorAt(positions, j), vectorAt(positions, i));
    const direction = norm(bond) > 0 ? normalize(bond) : AXES[0];
    return new Map([...entries(j, direction), ...entries(i, scale(direction, -1))]);
  });
  return [...lengths, ...joints];
}

/** The axis about which a linear body has no spin; zero for any other. */
function axisOf({ atoms, linear }: RigidBody, positions: Float64Array): Vector {
  return linear ? normalize(subtract(vectorAt(positions, atoms[1]), vectorAt(positions, atoms[0]))) : [0, 0, 0];
}
