import { symmetricEigensystem } from '../math/dense.ts';
import { cross, dot, subtract, type Vector, vectorAt } from '../math/vector.ts';
import type { ConstraintSet, RigidBody } from './solver.ts';

/** The errors of a body count relative to this length (nm), about that of a bond. */
export const BODY_SCALE = 0.1;
/** Atoms this close to a line (nm) are taken as on it: so thin a body would spin too fast for any time step. */
const STRAIGHTNESS = 0.01;

/** A body prepared for a solver, its shape about the centre of mass and along the principal axes. */
export interface WeighedBody extends RigidBody {
  readonly masses: Float64Array;
  readonly mass: number;
  /** The sums of m x^2, m y^2 and m z^2 over the shape, largest first. */
  readonly moments: Vector;
}

export function weighBody(body: RigidBody, inverseMasses: Float64Array): WeighedBody {
  const masses = Float64Array.from(body.atoms, (atom) => 1 / inverseMasses[atom]);
  const { mass, offsets, axes, moments } = principalFrame(body.shape, masses);
  const kept = body.linear ? 1 : 3;
  const shape = Float64Array.from(
    offsets.flatMap((offset) => axes.map((axis, k) => (k < kept ? dot(axis, offset) : 0))),
  );
  return { atoms: body.atoms, linear: body.linear, shape, masses, mass, moments };
}

/** The body that these atoms form as they lie, straightened if they are all but on a line. */
export function bodyAt(atoms: ArrayLike<number>, positions: Float64Array): RigidBody {
  const shape = Float64Array.from(Array.from(atoms).flatMap((atom) => vectorAt(positions, atom)));
  const { offsets, axes } = principalFrame(shape, new Float64Array(atoms.length).fill(1));
  const linear = offsets.every((offset) => Math.hypot(dot(axes[1], offset), dot(axes[2], offset)) < STRAIGHTNESS);
  if (linear) shape.set(offsets.flatMap((offset) => [dot(axes[0], offset), 0, 0]));
  return { atoms: Int32Array.from(atoms), shape, linear };
}

interface PrincipalFrame {
  readonly mass: number;
  /** From the centre of mass. */
  readonly offsets: readonly Vector[];
  /** Right-handed, in the order of `moments`. */
  readonly axes: readonly Vector[];
  readonly moments: Vector;
}

function principalFrame(points: Float64Array, masses: Float64Array): PrincipalFrame {
  const mass = masses.reduce((sum, own) => sum + own, 0);
  const mean = (axis: number): number => masses.reduce((sum, own, n) => sum + own * points[3 * n + axis], 0) / mass;
  const centre: Vector = [mean(0), mean(1), mean(2)];
  const offsets = Array.from(masses, (_, n) => subtract(vectorAt(points, n), centre));
  const spread = new Float64Array(9).map((_, entry) =>
    offsets.reduce((sum, offset, n) => sum + masses[n] * offset[entry % 3] * offset[Math.floor(entry / 3)], 0),
  );
  const { values, vectors } = symmetricEigensystem(spread, 3);
  const [first, second] = [vectorAt(vectors, 2), vectorAt(vectors, 1)];
  return { mass, offsets, axes: [first, second, cross(first, second)], moments: [values[2], values[1], values[0]] };
}

/** For each atom the number of a body that it belongs to, or -1. Undefined if there are no bodies. */
export function rigidPartsOf({ bodies = [], inverseMasses }: ConstraintSet): Int32Array | undefined {
  if (bodies.length === 0) return undefined;
  const parts = new Int32Array(inverseMasses.length).fill(-1);
  bodies.forEach(({ atoms }, body) => {
    for (const atom of atoms) parts[atom] = body;
  });
  return parts;
}

/** Flat pairs that connect the atoms of each body. */
export function linksWithin(bodies: readonly RigidBody[]): number[] {
  return bodies.flatMap(({ atoms }) => [...atoms.subarray(1)].flatMap((atom) => [atoms[0], atom]));
}
