import { membersOf } from '../../math/graph.ts';
import { InputError } from '../../model/errors.ts';
import { describeAtoms, type Topology } from '../../model/topology.ts';
import { areCollinear, type Skeleton } from '../internal/skeleton.ts';

/** What a coordinate measures. Equation numbers in this folder are those of Lee, Palmo and Krimm 2001. */
export const CoordinateKind = {
  /** The three places of a virtual site. */
  unused: 0,
  stretch: 1,
  bend: 2,
  torsion: 3,
  /** Of a molecule's first atom, along the world's `axis`. */
  translation: 4,
  /** About an `axis` of the frame that a molecule's first three atoms define. Only its rate is a coordinate's. */
  rotation: 5,
} as const;

export interface Coordinate {
  readonly kind: number;
  /**
   * The atom delta that it places, and up to three that place it: lambda, to which it is bonded; nu, with which it
   * makes an angle; and mu, with which it makes a torsion.
   */
  readonly atoms: readonly number[];
  readonly axis?: number;
  /** For a rotation. */
  readonly molecule?: number;
}

/** Three independent coordinates to each atom, each given by atoms that come before it. */
export interface ZMatrix {
  /** The atoms of each molecule, in the order in which they are placed. */
  readonly molecules: readonly (readonly number[])[];
  /** Those of atom n are 3n to 3n + 2: its stretch, bend and torsion, or external coordinates in their stead. */
  readonly coordinates: readonly Coordinate[];
}

export function buildZMatrix(topology: Topology, skeleton: Skeleton, positions: Float64Array): ZMatrix {
  const unused: Coordinate = { kind: CoordinateKind.unused, atoms: [] };
  const coordinates = new Array<Coordinate>(3 * topology.atomCount).fill(unused);
  skeleton.molecules.forEach((atoms, molecule) => {
    atoms.forEach((atom, rank) => {
      const references = [atom, ...referencesOf(skeleton, atoms, atom).slice(0, rank)];
      if (rank >= 2) refuseStraightAngle(topology, positions, references);
      coordinatesOf(references, molecule).forEach((coordinate, n) => {
        coordinates[3 * atom + n] = coordinate;
      });
    });
  });
  return { molecules: skeleton.molecules, coordinates };
}

/**
 * Lambda, nu and mu. Of the atoms that hang on one parent, only the first has a proper torsion. The others measure
 * theirs from that one, so that it turns them all and theirs are as stiff as bends.
 */
function referencesOf(
  { parents, neighbours }: Skeleton,
  [base, second, third]: readonly number[],
  atom: number,
): number[] {
  const behind = (of: number): number => (of === base ? second : parents[of]);
  if (atom === base) return [];
  const bonded = parents[atom];
  const angled = behind(bonded);
  const eldest = membersOf(neighbours, bonded).find((other) => other !== angled) ?? atom;
  if (eldest !== atom) return [bonded, angled, eldest];
  return [bonded, angled, bonded === second ? third : behind(angled)];
}

function coordinatesOf(atoms: readonly number[], molecule: number): Coordinate[] {
  const stretch = { kind: CoordinateKind.stretch, atoms: atoms.slice(0, 2) };
  const bend = { kind: CoordinateKind.bend, atoms: atoms.slice(0, 3) };
  const rotation = (axis: number): Coordinate => ({ kind: CoordinateKind.rotation, atoms, axis, molecule });
  switch (atoms.length) {
    case 1:
      return [0, 1, 2].map((axis) => ({ kind: CoordinateKind.translation, atoms, axis }));
    case 2:
      return [stretch, rotation(1), rotation(2)];
    case 3:
      return [stretch, bend, rotation(0)];
    default:
      return [stretch, bend, { kind: CoordinateKind.torsion, atoms }];
  }
}

function refuseStraightAngle(topology: Topology, positions: Float64Array, [atom, apex, other]: number[]): void {
  if (!areCollinear(positions, apex, [atom, other])) return;
  throw new InputError(
    `B-matrix dynamics cannot describe the straight angle of ${describeAtoms(topology, [atom, apex, other])}. ` +
      'Torsion-space dynamics can.',
  );
}
