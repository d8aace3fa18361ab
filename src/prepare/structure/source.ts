import type { Structure } from '../../formats/structure.ts';
import { norm, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import { Element } from '../../model/elements.ts';
import type { Residue } from '../../model/topology.ts';

/** An atom as the source gives it, before it has a place in a template. */
export interface SourceAtom {
  name: string;
  element: number;
  position: Vector;
  /** The atoms of other residues that it is bonded to. */
  readonly links: SourceAtom[];
}

export interface SourceResidue {
  label: Residue;
  atoms: SourceAtom[];
  readonly endsChain: boolean;
}

export interface Source {
  readonly residues: SourceResidue[];
  /** Bonds between residues that the file lists. */
  readonly listedLinks: readonly (readonly [SourceAtom, SourceAtom])[];
}

/** nm; the longest, to sulfur, is 0.134. */
export const LONGEST_BOND_TO_HYDROGEN = 0.16;

export const isHeavy = ({ element }: { element: number }): boolean => element > Element.hydrogen;
export const isHydrogen = ({ element }: { element: number }): boolean => element === Element.hydrogen;
export const separation = (a: SourceAtom, b: SourceAtom): number => norm(subtract(a.position, b.position));

/** The first model, in a form that can be edited. */
export function sourceOf({ topology, models, chainEnds }: Structure): Source {
  const { atomNames, elements, atomResidues, bonds } = topology;
  const residues = topology.residues.map(
    (label, index): SourceResidue => ({ label, atoms: [], endsChain: chainEnds.has(index) }),
  );
  const atoms = atomNames.map(
    (name, atom): SourceAtom => ({ name, element: elements[atom], position: vectorAt(models[0], atom), links: [] }),
  );
  for (const [index, atom] of atoms.entries()) residues[atomResidues[index]].atoms.push(atom);
  const listedLinks: [SourceAtom, SourceAtom][] = [];
  for (let n = 0; n < bonds.length; n += 2) {
    if (atomResidues[bonds[n]] !== atomResidues[bonds[n + 1]]) listedLinks.push([atoms[bonds[n]], atoms[bonds[n + 1]]]);
  }
  return { residues, listedLinks };
}
