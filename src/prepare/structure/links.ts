import { isWaterName } from '../../formats/structure-names.ts';
import { Element } from '../../model/elements.ts';
import { looksBonded } from './match-heavy-atoms.ts';
import { atomNameTranslator, isPolymerName } from './names.ts';
import { PointGrid } from './point-grid.ts';
import {
  isHeavy,
  isHydrogen,
  LONGEST_BOND_TO_HYDROGEN,
  type Source,
  type SourceAtom,
  type SourceResidue,
  separation,
} from './source.ts';
import type { TemplateLibrary } from './template-library.ts';

/** nm. A backbone bond in a poor model may be this long; across a missing residue the ends lie further apart. */
const LONGEST_BACKBONE_BOND = 0.25;
const LONGEST_DISULFIDE = 0.3;
/** Each bond of a backbone, from the earlier residue to the later. */
const BACKBONE_BONDS = [
  ['C', 'N'],
  ["O3'", 'P'],
];

export function atomNamed({ label, atoms }: SourceResidue, name: string): SourceAtom | undefined {
  const translate = atomNameTranslator(label.name);
  return atoms.find((atom) => translate(atom.name) === name);
}

export const isSolvent = ({ label, atoms }: SourceResidue): boolean =>
  isWaterName(label.name) || (atoms.length === 1 && !isPolymerName(label.name));

function link(a: SourceAtom, b: SourceAtom): void {
  if (a.links.includes(b)) return;
  a.links.push(b);
  b.links.push(a);
}

/** Bonds each residue to the next where their backbones meet, whether or not they have templates. */
export function linkBackbones(residues: readonly SourceResidue[]): void {
  const chain = residues.filter((residue) => !isSolvent(residue));
  for (let n = 1; n < chain.length; n++) {
    if (atomNamed(chain[n - 1], 'OXT') && atomNamed(chain[n - 1], 'O')) continue;
    for (const [from, to] of BACKBONE_BONDS) {
      const [a, b] = [atomNamed(chain[n - 1], from), atomNamed(chain[n], to)];
      if (a && b && (chain[n - 1].endsChain ? looksBonded(a, b) : separation(a, b) < LONGEST_BACKBONE_BOND)) link(a, b);
    }
  }
}

/** Adds the bonds that the file lists, then disulfides, ring closures and whatever else the templates allow for. */
export function linkAcrossChains({ residues, listedLinks }: Source, library: TemplateLibrary): void {
  const solutes = residues.filter((residue) => !isSolvent(residue));
  const present = new Set(solutes.flatMap((residue) => residue.atoms.filter(isHeavy)));
  for (const [a, b] of listedLinks) if (present.has(a) && present.has(b)) link(a, b);

  const grid = new PointGrid<{ atom: SourceAtom; residue: SourceResidue }>(LONGEST_DISULFIDE);
  const pairs: { a: SourceAtom; b: SourceAtom; distance: number }[] = [];
  for (const residue of solutes) {
    for (const atom of openEndsOf(residue, library)) {
      for (const { item, distance } of grid.near(atom.position)) {
        const sulfurs = [atom, item.atom].filter(({ element }) => element === Element.sulfur).length;
        const isBond = sulfurs === 2 || (sulfurs === 0 && looksBonded(atom, item.atom));
        if (isBond && item.residue !== residue) pairs.push({ a: item.atom, b: atom, distance });
      }
      grid.add(atom.position, { atom, residue });
    }
  }
  for (const { a, b } of pairs.sort((p, q) => p.distance - q.distance)) {
    if (a.links.length === 0 && b.links.length === 0) link(a, b);
  }
}

/** The atoms that some template links to another residue, and that are still free to be linked. */
function openEndsOf(residue: SourceResidue, library: TemplateLibrary): SourceAtom[] {
  const linkable = library.candidatesFor(residue).flatMap(({ atoms }) => atoms.filter(({ linkCount }) => linkCount));
  const isThiol = (atom: SourceAtom): boolean =>
    atom.element === Element.sulfur &&
    residue.atoms.some((other) => isHydrogen(other) && separation(atom, other) < LONGEST_BOND_TO_HYDROGEN);
  return [...new Set(linkable.map(({ name }) => name))]
    .flatMap((name) => atomNamed(residue, name) ?? [])
    .filter((atom) => atom.links.length === 0 && !isThiol(atom));
}
