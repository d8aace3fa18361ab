/** A list of lists in two flat arrays: list n is members[offsets[n]] up to members[offsets[n + 1]]. */
export interface Groups {
  readonly count: number;
  readonly offsets: Int32Array;
  readonly members: Int32Array;
}

export function membersOf(groups: Groups, group: number): Int32Array {
  return groups.members.subarray(groups.offsets[group], groups.offsets[group + 1]);
}

/** Groups the indices of `keys` by their key, in ascending order. Negative keys are left out. */
export function groupByKey(keys: ArrayLike<number>, count: number): Groups {
  const offsets = new Int32Array(count + 1);
  for (let n = 0; n < keys.length; n++) if (keys[n] >= 0) offsets[keys[n] + 1]++;
  for (let group = 0; group < count; group++) offsets[group + 1] += offsets[group];
  const members = new Int32Array(offsets[count]);
  const next = offsets.slice();
  for (let n = 0; n < keys.length; n++) if (keys[n] >= 0) members[next[keys[n]]++] = n;
  return { count, offsets, members };
}

/** Each node's neighbours, from edges given as flat pairs. */
export function adjacencyOf(nodeCount: number, edges: ArrayLike<number>): Groups {
  const ends = groupByKey(edges, nodeCount);
  return { ...ends, members: ends.members.map((end) => edges[end ^ 1]) };
}

/** Labels the connected components, numbered in order of their lowest node. */
export function labelComponents(nodeCount: number, edges: ArrayLike<number>): { labels: Int32Array; count: number } {
  const { offsets, members } = adjacencyOf(nodeCount, edges);
  const labels = new Int32Array(nodeCount).fill(-1);
  const pending: number[] = [];
  let count = 0;
  for (let start = 0; start < nodeCount; start++) {
    if (labels[start] >= 0) continue;
    labels[start] = count;
    for (let node: number | undefined = start; node !== undefined; node = pending.pop()) {
      for (let slot = offsets[node]; slot < offsets[node + 1]; slot++) {
        if (labels[members[slot]] >= 0) continue;
        labels[members[slot]] = count;
        pending.push(members[slot]);
      }
    }
    count++;
  }
  return { labels, count };
}

/** Flat pairs with the lower index first, sorted, each once. */
export function uniquePairs(nodeCount: number, pairs: ArrayLike<number>): Int32Array {
  const keys = new Float64Array(pairs.length / 2);
  for (let n = 0; n < keys.length; n++) keys[n] = pairKey(nodeCount, pairs[2 * n], pairs[2 * n + 1]);
  const unique = keys.sort().filter((key, n) => n === 0 || key !== keys[n - 1]);
  const result = new Int32Array(2 * unique.length);
  unique.forEach((key, n) => {
    result[2 * n] = Math.floor(key / nodeCount);
    result[2 * n + 1] = key % nodeCount;
  });
  return result;
}

/** One number for the unordered pair (i, j), for sets and maps. */
export function pairKey(nodeCount: number, i: number, j: number): number {
  return i < j ? i * nodeCount + j : j * nodeCount + i;
}
