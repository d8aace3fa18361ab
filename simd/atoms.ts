// The atoms twice over: as the host numbers them, and in slots, four to a cluster, as the kernels read them.

import { addSumTo, mulSub, squaredLength, sub } from './lanes';
import { allocate, allocateSpan, Home, Span } from './memory';

/** A cluster's record is four vectors: x, y, z and a fourth, which for the atoms themselves is the charge. */
export const RECORD: u32 = 64;
export const X: usize = 0;
export const Y: usize = 16;
export const Z: usize = 32;
export const W: usize = 48;

/** The atom of a slot that only fills up its cluster. It has no charge and sits far away. */
export const NO_ATOM = -1;
const FAR_AWAY_NM: f32 = 1e5;

@unmanaged
class Atoms {
  count: i32;
  /** From the host, three numbers to an atom. */
  positions: Span<f64>;
  /** For the host, three numbers to an atom. */
  forces: Span<f64>;
  /** Times the root of Coulomb's constant, so that a product of two is an energy times a length. */
  charges: Span<f32>;
  types: Span<i32>;
  /** The partners excluded from atom i are excluded[exclusionStarts[i]] up to excluded[exclusionStarts[i + 1]]. */
  exclusionStarts: Span<i32>;
  excluded: Span<i32>;

  clusterCount: i32;
  clusterCapacity: i32;
  atomOfSlot: Span<i32>;
  slotOfAtom: Span<i32>;
  /** A record to a cluster. */
  clusters: usize;
  /** For each slot, where its type is in a row of the Lennard-Jones table, in bytes. */
  typeOffsets: Span<u32>;
}

@inline export function atoms(): Atoms { return changetype<Atoms>(Home.Atoms); }

/** Where a slot's x is among records. */
@inline export function offsetOfSlot(slot: i32): usize {
  return <usize>(slot >> 2) * RECORD + <usize>(slot & 3) * 4;
}

@inline export function squaredDistance(x: v128, y: v128, z: v128, record: usize): v128 {
  return squaredLength(sub(x, v128.load(record, X)), sub(y, v128.load(record, Y)), sub(z, v128.load(record, Z)));
}

/** Adds to a cluster's forces `push` times the way from it to an atom, reversed: a positive push repels. */
@inline export function pushCluster(sums: usize, push: v128, dx: v128, dy: v128, dz: v128): void {
  v128.store(sums, mulSub(push, dx, v128.load(sums, X)), X);
  v128.store(sums, mulSub(push, dy, v128.load(sums, Y)), Y);
  v128.store(sums, mulSub(push, dz, v128.load(sums, Z)), Z);
}

/** Adds what the four lanes have gathered to the force on one atom, whose x is at `at`. */
@inline export function pushAtom(at: usize, x: v128, y: v128, z: v128): void {
  addSumTo(at + X, x);
  addSumTo(at + Y, y);
  addSumTo(at + Z, z);
}

export function allocateRecords(): usize {
  return allocate(<usize>atoms().clusterCapacity * RECORD);
}

/** Every argument but the counts is an array that the host has allocated. The atoms start in the host's order. */
export function createAtoms(
  count: i32, spareClusters: i32, positions: Span<f64>, forces: Span<f64>,
  charges: Span<f32>, types: Span<i32>, exclusionStarts: Span<i32>, excluded: Span<i32>,
): void {
  const all = atoms();
  all.count = count;
  all.positions = positions;
  all.forces = forces;
  all.charges = charges;
  all.types = types;
  all.exclusionStarts = exclusionStarts;
  all.excluded = excluded;
  all.clusterCount = (count + 3) >> 2;
  all.clusterCapacity = all.clusterCount + spareClusters;
  all.atomOfSlot = allocateSpan<i32>(4 * all.clusterCapacity);
  all.slotOfAtom = allocateSpan<i32>(count);
  all.typeOffsets = allocateSpan<u32>(4 * all.clusterCapacity);
  all.clusters = allocateRecords();
  for (let atom = 0; atom < count; atom++) seat(atom, atom);
  fillCluster(count);
}

@inline export function seat(atom: i32, slot: i32): void {
  const all = atoms();
  all.atomOfSlot[slot] = atom;
  all.slotOfAtom[atom] = slot;
  all.typeOffsets[slot] = 8 * all.types[atom];
  store<f32>(all.clusters + offsetOfSlot(slot), all.charges[atom], W);
}

/** Leaves the slots empty from `slot` to the end of its cluster, and returns the slot after them. */
export function fillCluster(slot: i32): i32 {
  const all = atoms();
  for (; slot & 3; slot++) {
    const at = all.clusters + offsetOfSlot(slot);
    all.atomOfSlot[slot] = NO_ATOM;
    all.typeOffsets[slot] = 0;
    store<f32>(at, FAR_AWAY_NM, X);
    store<f32>(at, FAR_AWAY_NM, Y);
    store<f32>(at, FAR_AWAY_NM, Z);
    store<f32>(at, 0, W);
  }
  return slot;
}
