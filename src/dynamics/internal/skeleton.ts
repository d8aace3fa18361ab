import { adjacencyOf, type Groups, membersOf } from '../../math/graph.ts';
import { cross, norm, normalize, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import { Element } from '../../model/elements.ts';
import type { System } from '../../model/system.ts';
import { describeAtoms, type Topology } from '../../model/topology.ts';
import { RADIANS_PER_DEGREE } from '../../model/units.ts';

export type Bond = readonly [number, number];

/** A molecule's bonds with every loop cut open, hung from a central atom. Virtual sites are left out. */
export interface Skeleton {
  /** The atoms of each molecule: its base first, and every other after its parent. */
  readonly molecules: readonly (readonly number[])[];
  /** The next atom towards the base; -1 for a base. */
  readonly parents: Int32Array;
  /** Along the bonds that were not cut. */
  readonly neighbours: Groups;
  readonly cuts: readonly Bond[];
}

/** Directions closer than this to one line count as collinear: a torsion about them is ill defined. */
const COLLINEAR_SINE = Math.sin(10 * RADIANS_PER_DEGREE);

export function directionBetween(positions: Float64Array, from: number, to: number): Vector {
  return normalize(subtract(vectorAt(positions, to), vectorAt(positions, from)));
}

export function perpendicularTo([x, y, z]: Vector): Vector {
  return normalize(Math.abs(x) > Math.abs(z) ? [-y, x, 0] : [0, -z, y]);
}

/** Whether the atoms lie on one line through `centre`. */
export function areCollinear(positions: Float64Array, centre: number, others: Iterable<number>): boolean {
  const directions = [...others].map((atom) => directionBetween(positions, centre, atom));
  return directions.every((direction) => norm(cross(direction, directions[0])) < COLLINEAR_SINE);
}

/** The chemical bonds between atoms that have mass. */
export function bondsOf({ topology: { bonds }, masses }: System): Bond[] {
  const all = Array.from({ length: bonds.length / 2 }, (_, n): Bond => [bonds[2 * n], bonds[2 * n + 1]]);
  return all.filter(([i, j]) => masses[i] > 0 && masses[j] > 0);
}

/** A loop is cut at a bond that is `precious` only if it has no other. */
export function spanSkeleton(system: System, positions: Float64Array, precious: (bond: Bond) => boolean): Skeleton {
  const { atomCount } = system.topology;
  const { kept, cuts } = cutLoops(system, precious);
  const neighbours = adjacencyOf(atomCount, kept.flat());
  const parents = new Int32Array(atomCount).fill(-1);
  const reached = new Uint8Array(atomCount);
  const central = mostCentralFirst(neighbours).filter((atom) => system.masses[atom] > 0);
  // The base must fix an orientation, so it is an atom where the molecule bends, if there is one.
  const bent = central.filter((atom) => !areCollinear(positions, atom, membersOf(neighbours, atom)));
  const molecules: number[][] = [];
  for (const base of [...bent, ...central]) {
    if (reached[base]) continue;
    const atoms = [base];
    for (const atom of atoms) {
      reached[atom] = 1;
      for (const child of membersOf(neighbours, atom).filter((other) => !reached[other])) {
        parents[child] = atom;
        atoms.push(child);
      }
    }
    molecules.push(atoms);
  }
  return { molecules: molecules.sort((a, b) => a[0] - b[0]), parents, neighbours, cuts };
}

/** Tells the user of bonds that are left to their springs; nothing if there are none. */
export function describeCuts(topology: Topology, cuts: readonly Bond[]): string[] {
  if (cuts.length === 0) return [];
  const shown = cuts.slice(0, 3).map((bond) => bond.map((atom) => describeAtoms(topology, [atom])).join(' to '));
  const more = cuts.length > shown.length ? `; and ${cuts.length - shown.length} more` : '';
  return [`Loops closed by the force field's own bonded terms: ${shown.join('; ')}${more}.`];
}

/** Kruskal's algorithm. Disulfides are cut first, then the bonds that the fewest heavy atoms depend on. */
function cutLoops(system: System, precious: (bond: Bond) => boolean): { kept: Bond[]; cuts: Bond[] } {
  const { atomCount, elements } = system.topology;
  const bonds = bondsOf(system);
  const heavyNeighbours = new Int32Array(atomCount);
  for (const [i, j] of bonds) {
    if (elements[j] !== Element.hydrogen) heavyNeighbours[i]++;
    if (elements[i] !== Element.hydrogen) heavyNeighbours[j]++;
  }
  const worth = (bond: Bond): number => {
    if (precious(bond)) return atomCount;
    return bond.every((atom) => elements[atom] === Element.sulfur)
      ? 0
      : heavyNeighbours[bond[0]] + heavyNeighbours[bond[1]];
  };
  const leaders = Int32Array.from({ length: atomCount }, (_, atom) => atom);
  const leaderOf = (start: number): number => {
    let atom = start;
    while (leaders[atom] !== atom) atom = leaders[atom] = leaders[leaders[atom]];
    return atom;
  };
  const [kept, cuts]: Bond[][] = [[], []];
  for (const { bond } of bonds.map((bond) => ({ bond, worth: worth(bond) })).sort((a, b) => b.worth - a.worth)) {
    const [first, second] = bond.map(leaderOf);
    leaders[first] = second;
    (first === second ? cuts : kept).push(bond);
  }
  return { kept, cuts };
}

/** Peels the leaves off a forest, layer by layer. What goes last has the shortest longest branch. */
function mostCentralFirst(neighbours: Groups): number[] {
  const remaining = Array.from({ length: neighbours.count }, (_, atom) => membersOf(neighbours, atom).length);
  const peeled = [...remaining.keys()].filter((atom) => remaining[atom] <= 1);
  for (const atom of peeled) {
    for (const other of membersOf(neighbours, atom)) if (--remaining[other] === 1) peeled.push(other);
  }
  return peeled.reverse();
}
