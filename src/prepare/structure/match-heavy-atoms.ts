import { longestBond } from '../../model/covalent-radii.ts';
import { type SourceAtom, separation } from './source.ts';
import type { Skeleton, SkeletonAtom } from './template-library.ts';

/** A heavy atom of the source with the hydrogens that lie on it. */
export interface HeavyAtom {
  readonly atom: SourceAtom;
  /** Translated by `atomNameTranslator`. */
  readonly name: string;
  readonly hydrogens: SourceAtom[];
}

/** The template's atom for each heavy atom of a residue, in the residue's order. */
export type Pairing = readonly SkeletonAtom[];

/** Bounds the search on a large, symmetric molecule that nearly fits. */
const MOST_TRIALS = 1e6;

export function looksBonded(a: SourceAtom, b: SourceAtom): boolean {
  return separation(a, b) < longestBond(a.element, b.element);
}

/** By name. Some of the template's atoms may be missing. */
export function pairByName(heavy: readonly HeavyAtom[], skeleton: Skeleton): Pairing | undefined {
  const pairing: SkeletonAtom[] = [];
  for (const { atom, name } of heavy) {
    const partner = skeleton.atoms.find((candidate) => candidate.name === name);
    if (!partner || partner.linkCount !== atom.links.length || pairing.includes(partner)) return undefined;
    pairing.push(partner);
  }
  return pairing;
}

/** Whether the atoms that a pairing takes to be bonded lie close together, and all hydrogens have a place. */
export function isPlausible(heavy: readonly HeavyAtom[], pairing: Pairing): boolean {
  const byIndex = new Map(pairing.map(({ index }, n) => [index, heavy[n].atom]));
  return pairing.every(
    ({ hydrogens, heavyNeighbours }, n) =>
      heavy[n].hydrogens.length <= hydrogens.length &&
      heavyNeighbours.every((index) => looksBonded(heavy[n].atom, byIndex.get(index) ?? heavy[n].atom)),
  );
}

/** By elements and the bonds that distances show, whatever the names. No heavy atom may be missing. */
export function pairByBonds(heavy: readonly HeavyAtom[], skeleton: Skeleton): Pairing | undefined {
  if (heavy.length !== skeleton.atoms.length) return undefined;
  const neighbours = heavy.map(({ atom }, i) =>
    [...heavy.keys()].filter((j) => j !== i && looksBonded(atom, heavy[j].atom)),
  );
  const pairing = new Map<number, SkeletonAtom>();
  const taken = new Set<SkeletonAtom>();
  const fits = (n: number, partner: SkeletonAtom): boolean =>
    partner.element === heavy[n].atom.element &&
    partner.linkCount === heavy[n].atom.links.length &&
    partner.hydrogens.length >= heavy[n].hydrogens.length &&
    partner.heavyNeighbours.length === neighbours[n].length &&
    neighbours[n].every((other) => pairing.get(other)?.heavyNeighbours.includes(partner.index) ?? true);
  const order = connectedOrder(neighbours);
  let trials = 0;
  const extend = (depth: number): boolean => {
    if (depth === order.length) return true;
    const n = order[depth];
    for (const partner of skeleton.atoms) {
      if (taken.has(partner) || ++trials > MOST_TRIALS || !fits(n, partner)) continue;
      pairing.set(n, partner);
      taken.add(partner);
      if (extend(depth + 1)) return true;
      pairing.delete(n);
      taken.delete(partner);
    }
    return false;
  };
  return extend(0) ? heavy.flatMap((_, n) => pairing.get(n) ?? []) : undefined;
}

/** Breadth first, so that each atom is pinned down by a neighbour that came before it. */
function connectedOrder(neighbours: readonly (readonly number[])[]): number[] {
  const order: number[] = [];
  const seen = new Set<number>();
  const visit = (node: number): void => {
    if (!seen.has(node)) order.push(node);
    seen.add(node);
  };
  for (let start = 0, next = 0; start < neighbours.length; start++) {
    for (visit(start); next < order.length; next++) neighbours[order[next]].forEach(visit);
  }
  return order;
}
