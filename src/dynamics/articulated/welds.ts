import { smallRingBonds } from '../../constraints/rings.ts';
import { selectBodies } from '../../constraints/select-bodies.ts';
import { adjacencyOf, type Groups, membersOf, pairKey } from '../../math/graph.ts';
import { dihedralOf, vectorAt } from '../../math/vector.ts';
import { InputError } from '../../model/errors.ts';
import type { System } from '../../model/system.ts';
import { describeAtoms, type Topology } from '../../model/topology.ts';
import { RADIANS_PER_DEGREE } from '../../model/units.ts';
import { type Bond, bondsOf } from '../internal/skeleton.ts';
import type { TorsionSettings } from './parameters.ts';

const LARGEST_FLAT_SINE = Math.sin(20 * RADIANS_PER_DEGREE);

/** The bonds that get no hinge because they lie in a rigid ring or body, by their `pairKey`. */
export function findWelds(
  system: System,
  positions: Float64Array,
  { rigidRings, rigid, hingeFreedom }: Pick<TorsionSettings, 'rigidRings' | 'rigid' | 'hingeFreedom'>,
): Set<number> {
  const { topology, masses } = system;
  const bonds = bondsOf(system);
  const neighbours = adjacencyOf(topology.atomCount, bonds.flat());
  const inRings = adjacencyOf(topology.atomCount, rigidRings === 'none' ? [] : smallRingBonds(topology));

  /** As in an aromatic ring: neither atom has four neighbours, and the ring does not twist about the bond. */
  const isFlat = (i: number, j: number): boolean => {
    const beyond = (atom: number): number => membersOf(inRings, atom).filter((other) => other !== i && other !== j)[0];
    const [a, b, c, d] = [beyond(i), i, j, beyond(j)].map((atom) => vectorAt(positions, atom));
    const trigonal = [i, j].every((atom) => membersOf(neighbours, atom).length < 4);
    return trigonal && Math.abs(Math.sin(dihedralOf(a, b, c, d))) < LARGEST_FLAT_SINE;
  };
  const rings = bonds.filter(([i, j]) => membersOf(inRings, i).includes(j) && (rigidRings === 'all' || isFlat(i, j)));

  const bodies = selectBodies(topology, rigid).map((atoms) => atoms.filter((atom) => masses[atom] > 0));
  if (hingeFreedom !== 'torsions') refuseSharedAtoms(topology, bodies);
  const domains = bodies.flatMap((body) => {
    const inner = bondsWithin(topology, neighbours, body);
    // An atom at the end of a body lies on the axis of its bond, so that a torsion there does the body no harm.
    const members = new Set(body);
    const isEnd = (atom: number): boolean => membersOf(neighbours, atom).filter((n) => members.has(n)).length < 2;
    return hingeFreedom === 'torsions' ? inner.filter((bond) => !bond.some(isEnd)) : inner;
  });
  return new Set([...rings, ...domains].map(([i, j]) => pairKey(topology.atomCount, i, j)));
}

/** Refuses a body that these bonds do not hold together. */
function bondsWithin(topology: Topology, neighbours: Groups, body: readonly number[]): Bond[] {
  const members = new Set(body);
  const reached = new Set(body.slice(0, 1));
  const bonds: Bond[] = [];
  for (const atom of reached) {
    for (const other of membersOf(neighbours, atom).filter((neighbour) => members.has(neighbour))) {
      reached.add(other);
      if (atom < other) bonds.push([atom, other]);
    }
  }
  const stray = body.find((atom) => !reached.has(atom));
  if (stray === undefined) return bonds;
  throw new InputError(
    'In torsion space a rigid body must hold together by its own bonds, but none lead from ' +
      `${describeAtoms(topology, [body[0]])} to ${describeAtoms(topology, [stray])}. Part the pieces by ` +
      'semicolons.',
  );
}

function refuseSharedAtoms(topology: Topology, bodies: readonly number[][]): void {
  const taken = new Set<number>();
  const shared = bodies.flat().filter((atom) => taken.has(atom) || !taken.add(atom));
  if (shared.length === 0) return;
  throw new InputError(
    'Rigid bodies can share atoms only while angles are frozen, and these are in two: ' +
      `${describeAtoms(topology, shared)}.`,
  );
}
