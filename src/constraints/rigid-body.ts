import type { ConstraintSet } from './solver.ts';

/** For each atom the number of a body that it belongs to, or -1. Undefined if there are no bodies. */
export function rigidPartsOf({ bodies = [], inverseMasses }: ConstraintSet): Int32Array | undefined {
  if (bodies.length === 0) return undefined;
  const parts = new Int32Array(inverseMasses.length).fill(-1);
  bodies.forEach(({ atoms }, body) => {
    for (const atom of atoms) parts[atom] = body;
  });
  return parts;
}
