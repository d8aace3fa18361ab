import { Element } from '../../model/elements.ts';
import { describeResidue } from '../force-field/assembly.ts';
import type { Template } from '../force-field/force-field.ts';
import { type HeavyAtom, isPlausible, type Pairing, pairByBonds, pairByName } from './match-heavy-atoms.ts';
import { atomNameTranslator } from './names.ts';
import {
  isHeavy,
  isHydrogen,
  LONGEST_BOND_TO_HYDROGEN,
  type SourceAtom,
  type SourceResidue,
  separation,
} from './source.ts';
import type { Skeleton } from './template-library.ts';

export interface Match {
  readonly template: Template;
  /** The source's atom for each of the template's, where it has one. */
  readonly atoms: readonly (SourceAtom | undefined)[];
  /** Hydrogens and virtual sites for which the template has no place. */
  readonly surplus: readonly SourceAtom[];
  readonly missingHeavyAtoms: number;
}

/**
 * The templates that a residue fits best, in the order of `candidates`. Hydrogens go by the atom they lie on, since
 * no two programs name them alike, and a template that they fill exactly wins: so they decide the protonation.
 */
export function matchResidue(residue: SourceResidue, candidates: readonly Skeleton[]): Match[] {
  if (candidates.length === 0) return [];
  const heavy = heavyAtomsOf(residue);
  const linkCount = heavy.reduce((count, { atom }) => count + atom.links.length, 0);
  const matches = candidates.flatMap((skeleton) => {
    const pairing = skeleton.template.linked.length === linkCount && pairHeavyAtoms(heavy, skeleton);
    return pairing ? [fillTemplate(residue, heavy, pairing, skeleton)] : [];
  });
  const isIncomplete = ({ atoms }: Match): number => Number(atoms.includes(undefined));
  const compare = (a: Match, b: Match): number =>
    a.missingHeavyAtoms - b.missingHeavyAtoms ||
    a.surplus.length - b.surplus.length ||
    isIncomplete(a) - isIncomplete(b);
  return matches.sort(compare).filter((match) => compare(match, matches[0]) === 0);
}

function heavyAtomsOf({ label, atoms }: SourceResidue): HeavyAtom[] {
  const translate = atomNameTranslator(label.name);
  const heavy = atoms.filter(isHeavy).map((atom): HeavyAtom => ({ atom, name: translate(atom.name), hydrogens: [] }));
  for (const hydrogen of atoms.filter(isHydrogen)) {
    let [parent, shortest]: [HeavyAtom | undefined, number] = [undefined, LONGEST_BOND_TO_HYDROGEN];
    for (const candidate of heavy) {
      const distance = separation(candidate.atom, hydrogen);
      if (distance < shortest || heavy.length === 1) [parent, shortest] = [candidate, distance];
    }
    parent?.hydrogens.push(hydrogen);
  }
  return heavy;
}

function pairHeavyAtoms(heavy: readonly HeavyAtom[], skeleton: Skeleton): Pairing | undefined {
  if (heavy.length === 0) return undefined;
  if (skeleton.atoms.length === 1) {
    return heavy.length === 1 && heavy[0].atom.element === skeleton.atoms[0].element ? skeleton.atoms : undefined;
  }
  const byName = pairByName(heavy, skeleton);
  return byName && isPlausible(heavy, byName) ? byName : (pairByBonds(heavy, skeleton) ?? byName);
}

function fillTemplate(
  residue: SourceResidue,
  heavy: readonly HeavyAtom[],
  pairing: Pairing,
  skeleton: Skeleton,
): Match {
  const { template } = skeleton;
  const atoms = new Array<SourceAtom | undefined>(template.atomNames.length).fill(undefined);
  const unplaced = (given: readonly SourceAtom[]): SourceAtom[] => given.filter((atom) => !atoms.includes(atom));
  const fillByName = (slots: readonly number[], given: readonly SourceAtom[]): void => {
    for (const slot of slots) atoms[slot] ??= unplaced(given).find(({ name }) => name === template.atomNames[slot]);
  };
  const fill = (slots: readonly number[], given: readonly SourceAtom[]): void => {
    // Where some are to be added, names go first, so that an added atom does not get a name that is taken.
    if (given.length !== slots.length) fillByName(slots, given);
    for (const slot of slots) atoms[slot] ??= given.find((atom) => !atoms.includes(atom));
  };
  pairing.forEach(({ index, hydrogens }, n) => {
    atoms[index] = heavy[n].atom;
    fill(hydrogens, heavy[n].hydrogens);
  });
  const sites = template.virtualSites.map((site) => site.atoms[0]);
  fill(
    sites,
    residue.atoms.filter((atom) => atom.element === Element.none),
  );
  // A hydrogen that has strayed from its atom can still be known by name.
  const strays = unplaced(residue.atoms);
  if (strays.length > 0) for (const { hydrogens } of pairing) fillByName(hydrogens, strays);
  return { template, atoms, surplus: unplaced(strays), missingHeavyAtoms: skeleton.atoms.length - heavy.length };
}

/** Says how a residue differs from the nearest of the templates that it was compared with. */
export function explainMismatch(residue: SourceResidue, candidates: readonly Skeleton[], forceField: string): string {
  const opening = `${forceField} has no template for residue ${describeResidue(residue.label)}`;
  const heavy = heavyAtomsOf(residue);
  const [nearest] = candidates.map((skeleton) => differences(heavy, skeleton)).sort((a, b) => a.count - b.count);
  if (!nearest) return `${opening}. Remove it, or open an OpenMM force-field XML file that describes it.`;
  return `${opening}: compared with ${nearest.name}, it ${nearest.phrases.join(' and ')}.`;
}

function differences(heavy: HeavyAtom[], skeleton: Skeleton): { name: string; count: number; phrases: string[] } {
  const partnerOf = ({ name }: HeavyAtom): number => skeleton.atoms.findIndex((atom) => atom.name === name);
  const partners = heavy.map(partnerOf);
  const isExtra = (n: number): boolean => partners[n] < 0 || partners.indexOf(partners[n]) < n;
  const linkExcess = (n: number): number =>
    isExtra(n) ? 0 : heavy[n].atom.links.length - skeleton.atoms[partners[n]].linkCount;
  const namesWhere = (test: (n: number) => boolean): string[] =>
    heavy.filter((_, n) => test(n)).map(({ atom }) => atom.name);
  const lists = Object.entries({
    lacks: skeleton.atoms.filter((_, n) => !partners.includes(n)).map(({ name }) => name),
    'has the extra atoms': namesWhere(isExtra),
    'is bonded to another residue at': namesWhere((n) => linkExcess(n) > 0),
    'is not bonded to another residue at': namesWhere((n) => linkExcess(n) < 0),
  }).filter(([, names]) => names.length > 0);
  return {
    name: skeleton.template.name,
    count: lists.reduce((count, [, names]) => count + names.length, 0),
    phrases: lists.length > 0 ? lists.map(([verb, names]) => `${verb} ${names.join(', ')}`) : ['has other elements'],
  };
}
