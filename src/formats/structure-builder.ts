import { uniquePairs } from '../math/graph.ts';
import type { Vector } from '../math/vector.ts';
import { type Box, boxFromLengthsAndAngles } from '../model/box.ts';
import { InputError, type Place } from '../model/errors.ts';
import { checkAtomCount } from '../model/limits.ts';
import type { Residue, Topology } from '../model/topology.ts';
import { NM_PER_ANGSTROM } from '../model/units.ts';
import { baseNameOf } from './paths.ts';
import { elementFromNames, isWaterName } from './structure-names.ts';

/** What PDB and mmCIF files have in common. Of alternate locations, only the first is kept. */
export interface Structure {
  readonly title: string;
  /** Its bonds are only those that the file lists: CONECT, SSBOND or struct_conn. */
  readonly topology: Topology;
  /** The positions (nm) of the first model, then of each later one that has as many atoms. */
  readonly models: readonly Float64Array[];
  /** Null if the file has no cell, or a placeholder. It may be a crystal's cell and no simulation box. */
  readonly box: Box | null;
  /** The residues after which the file ends a chain, as indices. */
  readonly chainEnds: ReadonlySet<number>;
  readonly warnings: readonly string[];
}

export interface AtomRecord {
  readonly name: string;
  /** Undefined if the file does not say. */
  readonly element: number | undefined;
  /** Its number is NaN where the file's field has overflowed. */
  readonly residue: Residue;
  readonly alternateLocation: string;
  readonly angstroms: Vector;
}

const positionOf = ({ chain, number, insertionCode }: Residue): string => `${chain} ${number} ${insertionCode}`;

/** Collects a Structure from atom records in file order. */
export class StructureBuilder {
  private readonly atoms: AtomRecord[] = [];
  private readonly atomResidues: number[] = [];
  private readonly residues: Residue[] = [];
  private readonly residueStarts: number[] = [];
  private readonly residuesByPosition = new Map<string, number>();
  private readonly chainEnds = new Set<number>();
  private readonly bonds: number[] = [];
  private readonly models: number[][] = [[]];
  /** The first alternate location met at each position of the current model. */
  private readonly locations = new Map<string, string>();
  private alternatesLeftOut = 0;
  private box: Box | null = null;

  /** Returns the atom's index, or undefined for an atom of a later model or location. */
  addAtom(atom: AtomRecord): number | undefined {
    const isFirstModel = this.models.length === 1;
    if (this.isLaterLocation(atom)) {
      if (isFirstModel) this.alternatesLeftOut++;
      return undefined;
    }
    const [x, y, z] = atom.angstroms;
    this.models[this.models.length - 1].push(x * NM_PER_ANGSTROM, y * NM_PER_ANGSTROM, z * NM_PER_ANGSTROM);
    if (!isFirstModel) return undefined;
    checkAtomCount(this.atoms.length + 1);
    if (this.startsResidue(atom)) this.addResidue(atom.residue);
    this.atomResidues.push(this.residues.length - 1);
    return this.atoms.push(atom) - 1;
  }

  endChain(): void {
    if (this.models.length === 1 && this.residues.length > 0) this.chainEnds.add(this.residues.length - 1);
  }

  endModel(): void {
    if (this.models[this.models.length - 1].length > 0) this.models.push([]);
    this.locations.clear();
  }

  /** Entries without a crystal carry a cell of 1 Å, and some programs write one of 0 Å. */
  setCell(angstroms: Vector, degrees: Vector, place: Place): void {
    if (this.models.length > 1 || angstroms.some((length) => length <= 1)) return;
    const [a, b, c] = angstroms.map((length) => length * NM_PER_ANGSTROM);
    try {
      this.box = boxFromLengthsAndAngles([a, b, c], degrees);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, place) : error;
    }
  }

  findAtom(residue: Residue, name: string): number | undefined {
    const index = this.residuesByPosition.get(positionOf(residue));
    if (index === undefined) return undefined;
    for (let atom = this.residueStarts[index]; this.atomResidues[atom] === index; atom++) {
      if (this.atoms[atom].name === name) return atom;
    }
    return undefined;
  }

  /** Bonds to atoms that were left out are left out with them. */
  connect(i: number | undefined, j: number | undefined): void {
    if (i !== undefined && j !== undefined && i !== j) this.bonds.push(i, j);
  }

  build(file: string, title: string): Structure {
    const { atoms, atomResidues, residues, residueStarts } = this;
    if (atoms.length === 0) throw new InputError('There are no atoms in this file.', { file });
    const elementOf = ({ element, name, residue }: AtomRecord, atom: number): number => {
      const isAlone = residueStarts[atomResidues[atom]] === atom && atomResidues[atom + 1] !== atomResidues[atom];
      return element ?? elementFromNames(name, residue.name, isAlone);
    };
    return {
      title: title || baseNameOf(file),
      topology: {
        atomCount: atoms.length,
        atomNames: atoms.map((atom) => atom.name),
        elements: Uint8Array.from(atoms.map(elementOf)),
        atomResidues: Int32Array.from(atomResidues),
        residues,
        bonds: uniquePairs(atoms.length, this.bonds),
      },
      models: this.models.filter((model) => model.length === 3 * atoms.length).map((model) => new Float64Array(model)),
      box: this.box,
      chainEnds: this.chainEnds,
      warnings: this.whatWasLeftOut(),
    };
  }

  private whatWasLeftOut(): string[] {
    const unlike = this.models.filter((model) => model.length !== 3 * this.atoms.length);
    const strays = unlike.reduce((count, model) => count + model.length / 3, 0);
    const alternates = this.alternatesLeftOut;
    return [
      ...(alternates > 0 ? [`Kept the first of alternate locations and left out ${alternates} atom records.`] : []),
      ...(strays > 0 ? [`Left out ${strays} atom records that follow the end of the first model.`] : []),
    ];
  }

  private isLaterLocation({ alternateLocation, residue }: AtomRecord): boolean {
    if (alternateLocation === '') return false;
    const position = positionOf(residue);
    if (!this.locations.has(position)) this.locations.set(position, alternateLocation);
    return this.locations.get(position) !== alternateLocation;
  }

  private startsResidue({ name, residue }: AtomRecord): boolean {
    const last = this.residues.length - 1;
    if (last < 0 || this.chainEnds.has(last)) return true;
    const first = this.atoms[this.residueStarts[last]];
    const isSame =
      residue.name === first.residue.name &&
      Object.is(residue.number, first.residue.number) &&
      residue.chain === first.residue.chain &&
      residue.insertionCode === first.residue.insertionCode;
    // Where numbers do not tell residues apart, the next one begins when the first atom's name comes again.
    return !isSame || (name === first.name && (Number.isNaN(residue.number) || isWaterName(residue.name)));
  }

  private addResidue(residue: Residue): void {
    const number = Number.isNaN(residue.number) ? (this.residues.at(-1)?.number ?? 0) + 1 : residue.number;
    const position = positionOf(residue);
    if (!this.residuesByPosition.has(position)) this.residuesByPosition.set(position, this.residues.length);
    this.residues.push({ ...residue, number });
    this.residueStarts.push(this.atoms.length);
  }
}
