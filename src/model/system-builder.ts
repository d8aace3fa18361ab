import { uniquePairs } from '../math/graph.ts';
import type { LennardJonesTable, System } from './system.ts';
import { TERM_KINDS, TERM_LAYOUTS, type TermKind, type Terms, type TermTables } from './terms.ts';
import type { Residue } from './topology.ts';

export interface AtomSpecification {
  readonly name: string;
  readonly element: number;
  readonly mass: number;
  readonly charge: number;
  readonly lennardJonesType: number;
  readonly born?: { readonly radius: number; readonly screen: number };
}

/** Collects a System atom by atom and term by term. Readers check their input before they hand it over. */
export class SystemBuilder {
  private readonly atoms: AtomSpecification[] = [];
  private readonly atomResidues: number[] = [];
  private readonly residues: Residue[] = [];
  private readonly bonds: number[] = [];
  private readonly exclusions: number[] = [];
  private readonly terms = new Map(TERM_KINDS.map((kind) => [kind, { atoms: [] as number[], values: [] as number[] }]));

  get atomCount(): number {
    return this.atoms.length;
  }

  /** Atoms added from now on belong to this residue. */
  addResidue(residue: Pick<Residue, 'name'> & Partial<Residue>): void {
    this.residues.push({
      number: this.residues.length + 1,
      insertionCode: '',
      chain: '',
      ...residue,
    });
  }

  /** Returns the atom's index. */
  addAtom(atom: AtomSpecification): number {
    if (this.residues.length === 0) this.addResidue({ name: 'UNK' });
    this.atomResidues.push(this.residues.length - 1);
    return this.atoms.push(atom) - 1;
  }

  /** Records a chemical bond. Its energy is a term of its own. */
  connect(i: number, j: number): void {
    this.bonds.push(i, j);
  }

  exclude(i: number, j: number): void {
    if (i !== j) this.exclusions.push(i, j);
  }

  addTerm(kind: TermKind, atoms: readonly number[], parameters: readonly number[]): void {
    const table = this.terms.get(kind);
    const layout = TERM_LAYOUTS[kind];
    if (!table || atoms.length !== layout.atoms || parameters.length !== layout.parameters.length) {
      throw new TypeError(`${kind} take ${layout.atoms} atoms and (${layout.parameters.join(', ')})`);
    }
    for (const atom of atoms) table.atoms.push(atom);
    for (const value of parameters) table.values.push(value);
    if (kind === 'scaledPairs') this.exclude(atoms[0], atoms[1]);
  }

  build(lennardJones: LennardJonesTable): System {
    const { atoms, atomCount } = this;
    const column = (value: (atom: AtomSpecification) => number): Float64Array => new Float64Array(atoms.map(value));
    const tables = [...this.terms].map(([kind, table]): [TermKind, Terms] => [
      kind,
      {
        count: table.atoms.length / TERM_LAYOUTS[kind].atoms,
        atoms: Int32Array.from(table.atoms),
        parameters: Float64Array.from(table.values),
      },
    ]);
    return {
      topology: {
        atomCount,
        atomNames: atoms.map((atom) => atom.name),
        elements: new Uint8Array(atoms.map((atom) => atom.element)),
        atomResidues: Int32Array.from(this.atomResidues),
        residues: [...this.residues],
        bonds: uniquePairs(atomCount, this.bonds),
      },
      masses: column((atom) => atom.mass),
      charges: column((atom) => atom.charge),
      lennardJonesTypes: new Int32Array(atoms.map((atom) => atom.lennardJonesType)),
      lennardJones,
      exclusions: uniquePairs(atomCount, this.exclusions),
      terms: Object.fromEntries(tables) as TermTables,
      born: atoms.every((atom) => atom.born)
        ? {
            radii: column((atom) => atom.born?.radius ?? 0),
            screens: column((atom) => atom.born?.screen ?? 0),
          }
        : undefined,
    };
  }
}
