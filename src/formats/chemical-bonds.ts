import { adjacencyOf, pairKey } from '../math/graph.ts';
import type { Term } from '../model/terms.ts';

/** The sides of a three-membered ring differ by less than this factor; the base of a bond angle is longer. */
const BRACE_RATIO = 1.15;

/**
 * Which springs and constraints, each with its length as first parameter, are chemical bonds. Force fields also
 * brace angles with them (water's H-H, Urey-Bradley terms), and a brace is the long side of a triangle.
 */
export function chemicalBondsAmong(atomCount: number, links: readonly Term[]): Term[] {
  const lengths = new Map<number, number>();
  const ends = new Int32Array(2 * links.length);
  for (const [n, { atoms, parameters }] of links.entries()) {
    lengths.set(pairKey(atomCount, atoms[0], atoms[1]), parameters[0]);
    ends.set(atoms, 2 * n);
  }
  const { offsets, members } = adjacencyOf(atomCount, ends);
  const lengthOf = (i: number, j: number): number => lengths.get(pairKey(atomCount, i, j)) ?? Number.POSITIVE_INFINITY;
  return links.filter(({ atoms: [i, j], parameters: [length] }) => {
    const sparser = offsets[i + 1] - offsets[i] < offsets[j + 1] - offsets[j] ? i : j;
    for (let slot = offsets[sparser]; slot < offsets[sparser + 1]; slot++) {
      if (length > BRACE_RATIO * Math.max(lengthOf(i, members[slot]), lengthOf(j, members[slot]))) return false;
    }
    return true;
  });
}
