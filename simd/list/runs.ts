// The pair list. A run pairs one atom, moved by a lattice vector, with a sequence of entries. An entry is the offset of
// a cluster's record, and in its low four bits the lanes that count.

import { RECORD, X, Y, Z } from '../atoms';
import { cell } from '../cell';
import { splat } from '../lanes';
import { allocate } from '../memory';
import { Part, partAt, partCount } from '../parts';

export const ALL_LANES: u32 = 15;
export const RUN_BYTES: u32 = 16;

@unmanaged
export class Run {
  slot: i32;
  /** The addresses of the entries. */
  first: usize;
  end: usize;
  /** The lattice vector, in box vectors. */
  alongA: i8;
  alongB: i8;
  alongC: i8;
}

@inline export function entryOf(cluster: i32, lanes: u32): u32 { return <u32>cluster * <u32>RECORD | lanes; }
@inline export function recordOfEntry(entry: u32): usize { return entry & ~ALL_LANES; }

/** The coordinates of a run's atom, whose x is at `own`, in every lane. */
@inline export function shiftedX(run: Run, own: usize): v128 {
  return splat(<f32>(load<f32>(own, X) + run.alongA * cell().ax + run.alongB * cell().bx + run.alongC * cell().cx));
}

@inline export function shiftedY(run: Run, own: usize): v128 {
  return splat(<f32>(load<f32>(own, Y) + run.alongB * cell().by + run.alongC * cell().cy));
}

@inline export function shiftedZ(run: Run, own: usize): v128 {
  return splat(<f32>(load<f32>(own, Z) + run.alongC * cell().cz));
}

@inline export function addRun(part: Part, slot: i32, first: usize, end: usize, a: i32, b: i32, c: i32): void {
  part.lastRun -= RUN_BYTES;
  const run = changetype<Run>(part.lastRun);
  run.slot = slot;
  run.first = first;
  run.end = end;
  run.alongA = <i8>a;
  run.alongB = <i8>b;
  run.alongC = <i8>c;
}

/** Entries are written four at a time. */
@inline export function roomForRun(entries: i32): usize { return 4 * (entries + 4) + RUN_BYTES; }

export function allocateList(part: Part, bytes: usize): void {
  const whole = (bytes + RUN_BYTES - 1) & ~(RUN_BYTES - 1);
  part.listStart = allocate(whole);
  part.listEnd = part.listStart + whole;
  part.lastRun = part.listEnd;
}

/** Gives more room to each list that ran out of it. True if one did, and the search must be repeated. */
export function growLists(): bool {
  let grown = false;
  for (let index = 0; index < partCount(); index++) {
    const part = partAt(index);
    if (part.listBytes <= part.listEnd - part.listStart) continue;
    allocateList(part, part.listBytes + part.listBytes / 4);
    grown = true;
  }
  return grown;
}
