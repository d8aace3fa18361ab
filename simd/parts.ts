// The pair work is cut into parts, each with its own list and its own sums. Their number depends on the system alone,
// and they are added up in order, so the result does not depend on which thread ran which, or on how many there are.

import { allocateRecords, atoms } from './atoms';
import { allocate, allocateSpan, Home, Span, startOfPiece } from './memory';

const PART_BYTES: u32 = 128;

@unmanaged
export class Part {
  /** The part computes the pairs of these slots with later ones. */
  firstSlot: i32;
  endSlot: i32;
  /** A record to a cluster: the force, and in fourth place a sum for the implicit solvent. Zero between uses. */
  sums: usize;
  /** For each cluster, whether the part may have added to its sums. */
  touched: Span<bool>;
  /** For each cluster, its pairs with the cluster in hand that must not be listed. Zero between uses. */
  barred: Span<u16>;

  /** The list: entries grow up from `listStart`, runs grow down from `listEnd` to `lastRun`. */
  listStart: usize;
  listEnd: usize;
  lastRun: usize;
  /** What the last search needed. If that is more than there is, the list is void. */
  listBytes: usize;

  energy: f64;
  virial: f64;
  solvation: f64;
  /** The square of the farthest that an atom has moved since the list was made. */
  squaredMove: f32;
}

@unmanaged
class Parts {
  count: i32;
  first: usize;
}

@inline function parts(): Parts { return changetype<Parts>(Home.Parts); }
@inline export function partCount(): i32 { return parts().count; }
@inline export function partAt(index: i32): Part { return changetype<Part>(parts().first + <usize>index * PART_BYTES); }

/** For work that is the same for every cluster: the first cluster of a piece, when there are as many as parts. */
@inline export function firstClusterOf(piece: i32): i32 {
  return startOfPiece(piece, partCount(), atoms().clusterCount);
}

export function createParts(count: i32): void {
  parts().count = count;
  parts().first = allocate(<usize>count * PART_BYTES);
  for (let index = 0; index < count; index++) {
    const part = partAt(index);
    part.sums = allocateRecords();
    part.touched = allocateSpan<bool>(atoms().clusterCapacity);
    part.barred = allocateSpan<u16>(atoms().clusterCapacity);
  }
}

export function pairEnergy(): f64 {
  let sum: f64 = 0;
  for (let index = 0; index < partCount(); index++) sum += partAt(index).energy;
  return sum;
}

export function pairVirial(): f64 {
  let sum: f64 = 0;
  for (let index = 0; index < partCount(); index++) sum += partAt(index).virial;
  return sum;
}

export function solvationEnergy(): f64 {
  let sum: f64 = 0;
  for (let index = 0; index < partCount(); index++) sum += partAt(index).solvation;
  return sum;
}
