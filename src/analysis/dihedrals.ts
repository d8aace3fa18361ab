import { adjacencyOf, membersOf } from '../math/graph.ts';
import { dihedralOf, vectorAt } from '../math/vector.ts';
import type { Axis } from '../model/chart.ts';
import { Element } from '../model/elements.ts';
import type { Topology } from '../model/topology.ts';
import { RADIANS_PER_DEGREE } from '../model/units.ts';

/** Four atoms bonded in a row. */
export type Quartet = readonly number[];

export function dihedralAxis(label: string): Axis {
  return { label, unit: '°', range: [-180, 180] };
}

export function dihedralInDegrees(positions: ArrayLike<number>, quartet: Quartet): number {
  const [a, b, c, d] = quartet.map((atom) => vectorAt(positions, atom));
  return dihedralOf(a, b, c, d) / RADIANS_PER_DEGREE;
}

/** The angles phi and psi of each amino acid that has a neighbour on both sides. */
export function backboneDihedrals({ atomCount, atomNames, bonds }: Topology): { phi: Quartet; psi: Quartet }[] {
  const neighbours = adjacencyOf(atomCount, bonds);
  const beside = (atom: number | undefined, name: string): number | undefined =>
    atom === undefined ? undefined : membersOf(neighbours, atom).find((other) => atomNames[other] === name);
  return atomNames.flatMap((name, alpha) => {
    if (name !== 'CA') return [];
    const [nitrogen, carbon] = [beside(alpha, 'N'), beside(alpha, 'C')];
    const chain = [beside(nitrogen, 'C'), nitrogen, alpha, carbon, beside(carbon, 'N')].filter((n) => n !== undefined);
    return chain.length === 5 ? [{ phi: chain.slice(0, 4), psi: chain.slice(1) }] : [];
  });
}

/** One dihedral about each bond that has a further atom other than hydrogen at both ends. */
export function heavyAtomDihedrals({ atomCount, elements, bonds }: Topology): Quartet[] {
  const neighbours = adjacencyOf(atomCount, bonds);
  const beyond = (atom: number, from: number): number | undefined =>
    membersOf(neighbours, atom).find((other) => other !== from && elements[other] !== Element.hydrogen);
  return Array.from({ length: bonds.length / 2 }, (_, n) => {
    const [j, k] = bonds.subarray(2 * n, 2 * n + 2);
    return [beyond(j, k), j, k, beyond(k, j)].filter((atom) => atom !== undefined);
  }).filter((atoms) => new Set(atoms).size === 4);
}
