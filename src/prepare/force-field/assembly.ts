import type { Vector } from '../../math/vector.ts';
import { checkAtomCount } from '../../model/limits.ts';
import type { Residue } from '../../model/topology.ts';
import type { ForceField, Template } from './force-field.ts';

export interface TypedAtom {
  readonly name: string;
  readonly element: number;
  readonly type: number;
  readonly residue: number;
  readonly templateIndex: number;
  /** Bonded atoms, in ascending order. */
  readonly neighbours: number[];
  /** Undefined until an atom that the source lacks has been built. */
  position: Vector | undefined;
}

export interface TypedResidue {
  readonly label: Residue;
  readonly template: Template;
  /** The atom that stands for each of the template's. */
  readonly atoms: readonly number[];
}

/** An atom of a template, with what the source says about it. */
export interface Slot {
  readonly templateIndex: number;
  readonly name?: string;
  readonly position?: Vector;
}

export const describeResidue = ({ name, chain, number, insertionCode }: Residue): string =>
  `${name} ${chain ? `${chain}:` : ''}${number}${insertionCode}`;

/** Residues that each follow a template, bonded together: all that is needed to apply a force field. */
export class Assembly {
  readonly atoms: TypedAtom[] = [];
  readonly residues: TypedResidue[] = [];

  constructor(readonly forceField: ForceField) {}

  /** `slots` lists every atom of the template, in the order in which they are to be numbered. */
  addResidue(label: Residue, template: Template, slots: readonly Slot[]): TypedResidue {
    checkAtomCount(this.atoms.length + slots.length);
    const atoms = new Array<number>(slots.length);
    for (const { templateIndex, name = template.atomNames[templateIndex], position } of slots) {
      const type = template.types[templateIndex];
      const { element } = this.forceField.types[type];
      atoms[templateIndex] = this.atoms.length;
      this.atoms.push({ name, element, type, residue: this.residues.length, templateIndex, neighbours: [], position });
    }
    for (let n = 0; n < template.bonds.length; n += 2) {
      this.connect(atoms[template.bonds[n]], atoms[template.bonds[n + 1]]);
    }
    const residue = { label, template, atoms };
    this.residues.push(residue);
    return residue;
  }

  connect(i: number, j: number): void {
    insertInOrder(this.atoms[i].neighbours, j);
    insertInOrder(this.atoms[j].neighbours, i);
  }

  typesOf(atoms: readonly number[]): number[] {
    return atoms.map((atom) => this.atoms[atom].type);
  }

  describeAtom(atom: number): string {
    const { name, residue } = this.atoms[atom];
    return `${name} of ${describeResidue(this.residues[residue].label)}`;
  }
}

function insertInOrder(sorted: number[], value: number): void {
  let slot = sorted.length;
  for (; slot > 0 && sorted[slot - 1] > value; slot--) sorted[slot] = sorted[slot - 1];
  sorted[slot] = value;
}
