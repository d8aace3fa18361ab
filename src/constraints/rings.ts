import { adjacencyOf, type Groups, membersOf } from '../math/graph.ts';
import type { Topology } from '../model/topology.ts';

/** Larger rings, such as those that a disulfide closes, are as floppy as chains. */
const LARGEST_RING = 8;

/** The bonds that lie in small rings, as flat pairs. */
export function smallRingBonds({ atomCount, bonds }: Topology): number[] {
  const neighbours = adjacencyOf(atomCount, bonds);
  const found: number[] = [];
  for (let n = 0; n < bonds.length; n += 2)
    if (hasDetour(neighbours, bonds[n], bonds[n + 1])) found.push(bonds[n], bonds[n + 1]);
  return found;
}

/** Whether a short path leads from one atom to the other without the bond between them. */
function hasDetour(neighbours: Groups, from: number, to: number): boolean {
  if (membersOf(neighbours, to).length < 2) return false;
  let front = [...membersOf(neighbours, from)].filter((atom) => atom !== to);
  const seen = new Set([from, ...front]);
  for (let length = 2; length < LARGEST_RING && !seen.has(to); length++)
    front = front
      .flatMap((atom) => [...membersOf(neighbours, atom)])
      .filter((atom) => !seen.has(atom) && seen.add(atom));
  return seen.has(to);
}
