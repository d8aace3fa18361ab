import { membersOf } from '../../math/graph.ts';
import { distanceBetween } from '../../math/vector.ts';
import { InputError } from '../../model/errors.ts';
import type { System } from '../../model/system.ts';
import { listTerms, packTerms, type TermKind, type Terms } from '../../model/terms.ts';
import { describeAtoms } from '../../model/topology.ts';
import type { Bond, Skeleton } from './skeleton.ts';

/** Whether a method holds the distance between two atoms constant. */
export type KeepsDistance = (i: number, j: number) => boolean;

/** The terms that depend on nothing but the shape of the atoms they list. */
const SHAPE_TERMS: readonly TermKind[] = [
  'bonds',
  'angles',
  'cosineAngles',
  'periodicTorsions',
  'ryckaertBellemans',
  'harmonicImpropers',
];

/** Takes out the terms that cannot change. Refuses a model that fixes a distance which the method does not keep. */
export function withoutFrozenTerms(system: System, keepsDistance: KeepsDistance): System {
  const isFrozen = (atoms: readonly number[]): boolean =>
    atoms.every((i, n) => atoms.slice(0, n).every((j) => keepsDistance(i, j)));
  for (const { atoms } of listTerms('fixedDistances', system.terms.fixedDistances)) {
    if (isFrozen(atoms) || atoms.some((atom) => system.masses[atom] === 0)) continue;
    throw new InputError(
      `The model fixes the distance between ${describeAtoms(system.topology, atoms)}, which these internal ` +
        'coordinates do not hold. Use Cartesian dynamics.',
    );
  }
  const terms = { ...system.terms };
  for (const kind of SHAPE_TERMS) {
    terms[kind] = packTerms(listTerms(kind, terms[kind]).filter(({ atoms }) => !isFrozen(atoms)));
  }
  return { ...system, terms };
}

/** The bonds that are frozen, and the distances across the angles that are, with their lengths in `positions`. */
export function frozenDistances(skeleton: Skeleton, keepsDistance: KeepsDistance, positions: Float64Array): Terms {
  const withinTree = skeleton.molecules.flat().flatMap((atom) => {
    const star = [atom, ...membersOf(skeleton.neighbours, atom)];
    const pairs = star.flatMap((i, n) => star.slice(0, n).map((j): Bond => [i, j]));
    return pairs.filter((pair) => !pair.includes(atom) || !pair.includes(skeleton.parents[atom]));
  });
  return packTerms(
    [...withinTree, ...skeleton.cuts]
      .filter(([i, j]) => keepsDistance(i, j))
      .map(([i, j]) => ({ atoms: [i, j], parameters: [distanceBetween(positions, i, j)] })),
  );
}

/** The largest relative change of any of them. */
export function largestChange({ count, atoms, parameters }: Terms, positions: Float64Array): number {
  let largest = 0;
  for (let n = 0; n < count; n++) {
    const length = distanceBetween(positions, atoms[2 * n], atoms[2 * n + 1]);
    largest = Math.max(largest, Math.abs(length / parameters[n] - 1));
  }
  return largest;
}
