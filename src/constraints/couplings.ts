import { groupByKey, membersOf } from '../math/graph.ts';
import type { Terms } from '../model/terms.ts';

/**
 * How distances disturb each other through shared atoms. Taking a vector off the difference across distance
 * `others[slot]` takes `weights[slot]` times that vector off distance n.
 * The slots of distance n run from offsets[n] to offsets[n + 1].
 */
export interface Couplings {
  readonly offsets: Int32Array;
  readonly others: Int32Array;
  readonly weights: Float64Array;
}

export function couplingsOf({ count, atoms }: Terms, inverseMasses: Float64Array): Couplings {
  const endsAt = groupByKey(atoms, inverseMasses.length);
  const offsets = new Int32Array(count + 1);
  const others: number[] = [];
  const weights: number[] = [];
  atoms.forEach((atom, end) => {
    for (const otherEnd of inverseMasses[atom] > 0 ? membersOf(endsAt, atom) : []) {
      if (otherEnd === end) continue;
      const share = inverseMasses[atom] / (inverseMasses[atom] + inverseMasses[atoms[otherEnd ^ 1]]);
      others.push(otherEnd >> 1);
      weights.push(end % 2 === otherEnd % 2 ? share : -share);
    }
    offsets[(end >> 1) + 1] = others.length;
  });
  return { offsets, others: Int32Array.from(others), weights: Float64Array.from(weights) };
}
