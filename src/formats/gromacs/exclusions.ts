import { adjacencyOf, membersOf } from '../../math/graph.ts';

/** What `nrexcl` excludes: every pair of atoms at most `reach` bonds apart. `bonds` are flat pairs. */
export function pairsWithinBonds(atomCount: number, bonds: readonly number[], reach: number): [number, number][] {
  const neighbours = adjacencyOf(atomCount, bonds);
  const pairs: [number, number][] = [];
  for (let atom = 0; atom < atomCount; atom++) {
    // A Map visits what is added while it is being walked, which makes this a breadth-first search.
    const distances = new Map([[atom, 0]]);
    for (const [reached, distance] of distances) {
      if (reached > atom) pairs.push([atom, reached]);
      if (distance === reach) continue;
      for (const next of membersOf(neighbours, reached)) if (!distances.has(next)) distances.set(next, distance + 1);
    }
  }
  return pairs;
}
