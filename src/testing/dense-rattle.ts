/** RATTLE by Newton's method on one dense matrix: slow, plain, and sharing no code with the product's solvers. */
import type { ConstraintSet, RigidBody } from '../constraints/solver.ts';
import { addScaled, innerProduct } from '../math/arrays.ts';
import { solveDense } from '../math/dense.ts';
import { cross, distanceBetween, dot, norm, subtract, vectorAt } from '../math/vector.ts';
import { listTerms } from '../model/terms.ts';

/** One constraint: its value, zero when it is met, and its gradient. */
type Equation = (positions: Float64Array) => { value: number; gradient: Float64Array };

function distanceEquation(i: number, j: number, length: number): Equation {
  return (positions) => {
    const bond = subtract(vectorAt(positions, j), vectorAt(positions, i));
    const gradient = new Float64Array(positions.length);
    gradient.set(bond, 3 * j);
    gradient.set(
      bond.map((x) => -x),
      3 * i,
    );
    return { value: (dot(bond, bond) - length ** 2) / 2, gradient };
  };
}

/**
 * Distances among the first two, three or four atoms, and every other atom a fixed mixture of those (Ciccotti, Ferrario
 * and Ryckaert 1982). These first atoms must span the body.
 */
function bodyEquations({ atoms, shape, linear }: RigidBody): Equation[] {
  const arms = Array.from(atoms, (_, n) => subtract(vectorAt(shape, n), vectorAt(shape, 0)));
  const isFlat = (): boolean =>
    arms.every((arm) => Math.abs(dot(arm, cross(arms[1], arms[2]))) < 1e-12 * norm(arm) + 1e-15);
  const base = [...atoms.keys()].slice(0, linear ? 2 : isFlat() ? 3 : 4);
  const edges = base.slice(1).map((n) => arms[n]);
  const overlaps = Float64Array.from(edges.flatMap((a) => edges.map((b) => dot(a, b))));
  const mixtures = [...atoms.keys()].slice(base.length).flatMap((n) => {
    const shares = [
      ...(solveDense(
        overlaps,
        edges.map((edge) => dot(edge, arms[n])),
      ) ?? []),
    ];
    const weights = [1 - shares.reduce((sum, share) => sum + share), ...shares];
    return [0, 1, 2].map(
      (axis): Equation =>
        (positions) => {
          const gradient = new Float64Array(positions.length);
          for (const k of base) gradient[3 * atoms[k] + axis] = weights[k];
          gradient[3 * atoms[n] + axis] = -1;
          return { value: innerProduct(gradient, positions), gradient };
        },
    );
  });
  const sides = base.flatMap((i) =>
    base.slice(0, i).map((j) => distanceEquation(atoms[i], atoms[j], distanceBetween(shape, i, j))),
  );
  return [...sides, ...mixtures];
}

export class DenseRattle {
  readonly equations: readonly Equation[];

  constructor(private readonly set: ConstraintSet) {
    const distances = listTerms('fixedDistances', set.distances);
    this.equations = [
      ...distances.map(({ atoms: [i, j], parameters: [length] }) => distanceEquation(i, j, length)),
      ...(set.bodies ?? []).flatMap(bodyEquations),
    ];
  }

  positions(reference: Float64Array, moved: Float64Array): Float64Array {
    const positions = moved.slice();
    for (let iteration = 0; iteration < 8; iteration++) {
      const now = this.equations.map((equation) => equation(positions));
      this.cancel(now, reference, positions);
    }
    return positions;
  }

  velocities(positions: Float64Array, given: Float64Array): Float64Array {
    const velocities = given.slice();
    const gradients = this.equations.map((equation) => equation(positions).gradient);
    this.cancel(
      gradients.map((gradient) => ({ gradient, value: innerProduct(gradient, given) })),
      positions,
      velocities,
    );
    return velocities;
  }

  /** Moves `values` by constraint forces of the `reference` positions so that the errors vanish to first order. */
  private cancel(errors: readonly ReturnType<Equation>[], reference: Float64Array, values: Float64Array): void {
    const moves = this.equations.map((equation) =>
      equation(reference).gradient.map((x, n) => x * this.set.inverseMasses[Math.floor(n / 3)]),
    );
    const matrix = Float64Array.from(
      errors.flatMap(({ gradient }) => moves.map((move) => innerProduct(gradient, move))),
    );
    const multipliers = solveDense(
      matrix,
      errors.map(({ value }) => value),
    );
    if (!multipliers) throw new RangeError('These constraints are singular');
    for (const [n, move] of moves.entries()) addScaled(values, -multipliers[n], move);
  }
}
