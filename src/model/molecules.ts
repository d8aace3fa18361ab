import { adjacencyOf, type Groups, groupByKey, labelComponents } from '../math/graph.ts';
import { type Box, inverseOf, minimumImage } from './box.ts';
import { Element } from './elements.ts';
import type { System } from './system.ts';
import type { Topology } from './topology.ts';

/** What holds molecules together, as flat pairs: bonds, fixed distances, and virtual sites to their parents. */
export function linksOf({ topology, terms }: System): Int32Array {
  const sites = terms.virtualSites.atoms.filter((_, slot) => slot % 4 < 2);
  const parts = [topology.bonds, terms.bonds.atoms, terms.fixedDistances.atoms, sites];
  const links = new Int32Array(parts.reduce((length, part) => length + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    links.set(part, filled);
    filled += part.length;
  }
  return links;
}

/** The atoms of each molecule. */
export function moleculesOf(system: System): Groups {
  const { labels, count } = labelComponents(system.topology.atomCount, linksOf(system));
  return groupByKey(labels, count);
}

/** The atoms of each molecule, from a topology alone. A site with no element and no bond goes with its residue. */
export function moleculesOfTopology({ atomCount, bonds, elements, atomResidues }: Topology): Groups {
  const links = [...bonds];
  for (let atom = 1; atom < atomCount; atom++) {
    if (elements[atom] === Element.none && atomResidues[atom] === atomResidues[atom - 1]) links.push(atom - 1, atom);
  }
  const { labels, count } = labelComponents(atomCount, links);
  return groupByKey(labels, count);
}

/** Each water molecule as (oxygen, hydrogen, hydrogen), flat. Found by its bonds, whatever it is called. */
export function findWaters({ atomCount, bonds, elements }: Topology): Int32Array {
  const { offsets, members } = adjacencyOf(atomCount, bonds);
  const realNeighbours = (atom: number): Int32Array =>
    members.subarray(offsets[atom], offsets[atom + 1]).filter((other) => elements[other] !== Element.none);
  const waters: number[] = [];
  for (let atom = 0; atom < atomCount; atom++) {
    if (elements[atom] !== Element.oxygen) continue;
    const partners = realNeighbours(atom);
    if (partners.length === 2 && partners.every((other) => elements[other] === Element.hydrogen)) {
      waters.push(atom, partners[0], partners[1]);
    }
  }
  return Int32Array.from(waters);
}

/** Moves atoms by box vectors so that each lies beside those it is linked to. Whole molecules are untouched. */
export function makeMoleculesWhole(links: ArrayLike<number>, positions: Float64Array, box: Box): void {
  const atomCount = positions.length / 3;
  const { offsets, members } = adjacencyOf(atomCount, links);
  const placed = new Uint8Array(atomCount);
  const separation = new Float64Array(3);
  const pending: number[] = [];
  for (let start = 0; start < atomCount; start++) {
    if (placed[start]) continue;
    placed[start] = 1;
    for (let atom: number | undefined = start; atom !== undefined; atom = pending.pop()) {
      for (let slot = offsets[atom]; slot < offsets[atom + 1]; slot++) {
        const other = members[slot];
        if (placed[other]) continue;
        for (let axis = 0; axis < 3; axis++)
          separation[axis] = positions[3 * other + axis] - positions[3 * atom + axis];
        minimumImage(box, separation);
        for (let axis = 0; axis < 3; axis++) {
          positions[3 * other + axis] += separation[axis] - (positions[3 * other + axis] - positions[3 * atom + axis]);
        }
        placed[other] = 1;
        pending.push(other);
      }
    }
  }
}

/** Moves each molecule by box vectors so that its centre lies in the cell, for display and for files. */
export function wrapMolecules(molecules: Groups, positions: Float32Array | Float64Array, box: Box): void {
  const { count, offsets, members } = molecules;
  const inverse = inverseOf(box);
  for (let molecule = 0; molecule < count; molecule++) {
    const [first, end] = [offsets[molecule], offsets[molecule + 1]];
    let x = 0;
    let y = 0;
    let z = 0;
    for (let slot = first; slot < end; slot++) {
      x += positions[3 * members[slot]];
      y += positions[3 * members[slot] + 1];
      z += positions[3 * members[slot] + 2];
    }
    const a = Math.floor((x * inverse[0] + y * inverse[3] + z * inverse[6]) / (end - first));
    const b = Math.floor((y * inverse[4] + z * inverse[7]) / (end - first));
    const c = Math.floor((z * inverse[8]) / (end - first));
    for (let slot = first; slot < end; slot++) {
      positions[3 * members[slot]] -= a * box[0] + b * box[3] + c * box[6];
      positions[3 * members[slot] + 1] -= b * box[4] + c * box[7];
      positions[3 * members[slot] + 2] -= c * box[8];
    }
  }
}
