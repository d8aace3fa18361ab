// The list when there is no cutoff. It is made once, and is short: stretches of clusters without an exclusion all
// point into one shared sequence of entries.

import { atoms } from '../atoms';
import { allocate } from '../memory';
import { Part, partAt, partCount } from '../parts';
import { barPartners, unbarPartners } from './barred';
import { addRun, ALL_LANES, allocateList, entryOf, RUN_BYTES } from './runs';

/** Clusters this close after an atom's own get entries of their own, so that most atoms need only two runs. */
const NEARBY_CLUSTERS = 8;

export function listEveryPair(): void {
  const all = atoms();
  const everyCluster = allocate(4 * all.clusterCount);
  for (let cluster = 0; cluster < all.clusterCount; cluster++) {
    store<u32>(everyCluster + 4 * cluster, entryOf(cluster, lanesWithAtoms(cluster)));
  }
  for (let index = 0; index < partCount(); index++) {
    const part = partAt(index);
    part.firstSlot = firstSlotOf(index);
    part.endSlot = firstSlotOf(index + 1);
    for (let cluster = part.firstSlot >> 2; cluster < all.clusterCount; cluster++) part.touched[cluster] = true;
    const slots = part.endSlot - part.firstSlot;
    const exclusions = all.exclusionStarts[part.endSlot] - all.exclusionStarts[part.firstSlot];
    allocateList(part, 4 * (NEARBY_CLUSTERS * slots + exclusions) + RUN_BYTES * (2 * slots + exclusions));
    let cursor = part.listStart;
    for (let slot = part.firstSlot; slot < part.endSlot; slot++) cursor = listAtom(part, slot, cursor, everyCluster);
  }
}

/** Cuts the triangle of pairs into equal areas. */
function firstSlotOf(part: i32): i32 {
  return <i32>nearest(<f64>atoms().count * (1 - sqrt(1 - <f64>part / <f64>partCount())));
}

function lanesWithAtoms(cluster: i32): u32 {
  return ALL_LANES >> max(0, 4 * cluster + 4 - atoms().count);
}

function listAtom(part: Part, slot: i32, cursor: usize, everyCluster: usize): usize {
  const clusterCount = atoms().clusterCount;
  const first = cursor;
  barPartners(part, slot >> 2);
  let stretchStart = slot >> 2;
  for (let cluster = slot >> 2; cluster <= clusterCount; cluster++) {
    const isLast = cluster == clusterCount;
    const barred = isLast ? ALL_LANES : (<u32>part.barred[cluster] >> (4 * (slot & 3))) & ALL_LANES;
    if (!barred && cluster >= (slot >> 2) + NEARBY_CLUSTERS) continue;
    const stretch = everyCluster + 4 * stretchStart;
    if (cluster > stretchStart) addRun(part, slot, stretch, everyCluster + 4 * cluster, 0, 0, 0);
    stretchStart = cluster + 1;
    if (isLast) break;
    const lanes = lanesWithAtoms(cluster) & ~barred;
    if (!lanes) continue;
    store<u32>(cursor, entryOf(cluster, lanes));
    cursor += 4;
  }
  unbarPartners(part, slot >> 2);
  if (cursor > first) addRun(part, slot, first, cursor, 0, 0, 0);
  return cursor;
}
