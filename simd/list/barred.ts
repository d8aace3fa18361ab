// The pairs that must stay out of the list. For each cluster, bit 4 i + j stands for the pair of its lane j with lane i
// of the cluster in hand.

import { atoms, NO_ATOM } from '../atoms';
import { Part } from '../parts';

/** Within the cluster in hand: each lane with itself and with the earlier ones. */
const OWN_PAIRS: u16 = 0b1111_0111_0011_0001;

export function barPartners(part: Part, cluster: i32): void {
  part.barred[cluster] = OWN_PAIRS;
  visitExclusions(part, cluster, true);
}

export function unbarPartners(part: Part, cluster: i32): void {
  part.barred[cluster] = 0;
  visitExclusions(part, cluster, false);
}

@inline function visitExclusions(part: Part, cluster: i32, bar: bool): void {
  const all = atoms();
  const barred = part.barred;
  for (let lane = 0; lane < 4; lane++) {
    const atom = all.atomOfSlot[4 * cluster + lane];
    if (atom == NO_ATOM) return;
    for (let n = all.exclusionStarts[atom], end = all.exclusionStarts[atom + 1]; n < end; n++) {
      const partner = all.slotOfAtom[all.excluded[n]];
      const bit = 1 << (4 * lane + (partner & 3));
      barred[partner >> 2] = bar ? barred[partner >> 2] | <u16>bit : 0;
    }
  }
}
