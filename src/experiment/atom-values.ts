import { shapeError } from '../constraints/bodies/shape-error.ts';
import type { ConstraintSet } from '../constraints/solver.ts';
import type { Simulation } from '../dynamics/simulation.ts';
import { distanceBetween } from '../math/vector.ts';
import { inverseMassesOf, type System } from '../model/system.ts';

export type AtomQuantity = 'speed' | 'constraintError';

/** For each atom its speed (nm/ps), or the largest relative error of what holds it: NaN if nothing does. */
export async function atomValuesOf(
  simulation: Simulation,
  system: System,
  quantity: AtomQuantity,
): Promise<Float32Array> {
  const { positions, velocities } = (await simulation.snapshot()).state;
  if (quantity === 'constraintError') {
    const held = simulation.held ?? { distances: system.terms.fixedDistances, inverseMasses: inverseMassesOf(system) };
    return errorsByAtom(held, positions);
  }
  return new Float32Array(positions.length / 3).map((_, atom) =>
    Math.sqrt(velocities[3 * atom] ** 2 + velocities[3 * atom + 1] ** 2 + velocities[3 * atom + 2] ** 2),
  );
}

function errorsByAtom({ distances, bodies = [], inverseMasses }: ConstraintSet, positions: Float64Array): Float32Array {
  const errors = new Float32Array(positions.length / 3).fill(Number.NaN);
  const raise = (atom: number, error: number): void => {
    if (!(errors[atom] >= error)) errors[atom] = error;
  };
  for (let n = 0; n < distances.count; n++) {
    const [first, second] = [distances.atoms[2 * n], distances.atoms[2 * n + 1]];
    const error = Math.abs(distanceBetween(positions, first, second) / distances.parameters[n] - 1);
    raise(first, error);
    raise(second, error);
  }
  for (const body of bodies) {
    const error = shapeError(body, inverseMasses, positions);
    for (const atom of body.atoms) raise(atom, error);
  }
  return errors;
}
