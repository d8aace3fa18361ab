import { pairKey } from '../../math/graph.ts';
import { Element } from '../../model/elements.ts';
import type { System } from '../../model/system.ts';
import type { Term } from '../../model/terms.ts';
import { RADIANS_PER_DEGREE } from '../../model/units.ts';
import { nearlyEqual } from '../lennard-jones-mixing.ts';
import { pairsWithinBonds } from './exclusions.ts';
import type { Piece } from './split-system.ts';
import { type Row, section, type WrittenForceField } from './write-force-field.ts';
import { atomNameOf, residueNameOf } from './write-names.ts';

/** The `constraints` of the .mdp file: the bonds that grompp itself turns into constraints. */
export type ConstrainedBonds = 'none' | 'h-bonds' | 'all-bonds';

export interface MoleculeContext {
  readonly system: System;
  readonly forceField: WrittenForceField;
  readonly constrainedBonds: ConstrainedBonds;
}

const USUAL_EXCLUDED_BONDS = 3;

const row = ({ atoms }: Term, functionType: number, values: readonly number[]): Row => [
  ...atoms.map((atom) => atom + 1),
  functionType,
  ...values,
];
const inDegrees = ([angle, stiffness]: readonly number[]): number[] => [angle / RADIANS_PER_DEGREE, stiffness];

/** One [ moleculetype ] after its header, so that equal molecules give equal text. */
export class MoleculeWriter {
  readonly isRigidWater: boolean;
  /** `nrexcl`: as far as every pair is excluded. The other exclusions are listed. */
  readonly excludedBonds: number;
  private readonly lists: Piece['lists'];
  private readonly isChemical: (term: Term) => boolean;
  /** Bonds that exclude and that grompp may constrain (function 1), and the constraints that it would not make. */
  private readonly trueBonds: ReadonlySet<Term>;
  private readonly constraints: readonly Term[];

  constructor(
    private readonly piece: Piece,
    private readonly context: MoleculeContext,
  ) {
    const { bonds, held, fixedDistances, chemicalBonds, exclusions } = piece.lists;
    this.lists = piece.lists;
    this.isChemical = this.among(chemicalBonds);
    this.isRigidWater = this.findRigidWater();
    const isFixed = this.among(fixedDistances);
    this.trueBonds = new Set(bonds.filter((bond) => (this.isChemical(bond) || this.isRigidWater) && !isFixed(bond)));
    const isLeftToGrompp = this.among([...this.trueBonds].filter((bond) => this.isConstrainedByGrompp(bond)));
    this.constraints = this.isRigidWater ? fixedDistances : held.filter((term) => !isLeftToGrompp(term));
    const isExcluded = this.among(exclusions);
    let reach = USUAL_EXCLUDED_BONDS;
    while (!this.pairsWithin(reach).every(isExcluded)) reach--;
    this.excludedBonds = reach;
  }

  /** Rigid water keeps its springs behind FLEXIBLE, as GROMACS's own water models do. */
  text(): string {
    const isImplied = this.among(this.pairsWithin(this.excludedBonds));
    const flexible = this.distances() + this.exclusions((pair) => !isImplied(pair));
    const shape = this.isRigidWater
      ? `#ifdef FLEXIBLE\n${flexible}#else\n${this.settles()}${this.exclusions(() => true)}#endif\n\n`
      : flexible;
    return this.atoms() + shape + this.pairs() + this.dihedrals() + this.sitesAndRestraints();
  }

  private among(pairs: readonly Pick<Term, 'atoms'>[]): (pair: Pick<Term, 'atoms'>) => boolean {
    const keyOf = ({ atoms }: Pick<Term, 'atoms'>): number => pairKey(this.piece.atomCount, atoms[0], atoms[1]);
    const keys = new Set(pairs.map(keyOf));
    return (pair) => keys.has(keyOf(pair));
  }

  private elementOf(atom: number): number {
    return this.context.system.topology.elements[this.piece.first + atom];
  }

  /** SETTLE in GROMACS takes a symmetric molecule that starts with its oxygen and its hydrogens. */
  private findRigidWater(): boolean {
    const { held } = this.lists;
    const { masses } = this.context.system;
    const { first, atomCount } = this.piece;
    if (held.length !== 3 || atomCount !== 3 + this.lists.virtualSites.length) return false;
    const sides = held.filter(({ atoms }) => atoms.includes(0)).map(({ parameters }) => parameters[0]);
    return (
      [Element.oxygen, Element.hydrogen, Element.hydrogen].every((element, atom) => this.elementOf(atom) === element) &&
      masses[first + 1] === masses[first + 2] &&
      sides[0] === sides[1]
    );
  }

  private isConstrainedByGrompp({ atoms }: Term): boolean {
    const { constrainedBonds } = this.context;
    const hasHydrogen = atoms.some((atom) => this.elementOf(atom) === Element.hydrogen);
    return constrainedBonds === 'all-bonds' || (constrainedBonds === 'h-bonds' && hasHydrogen);
  }

  private pairsWithin(reach: number): Pick<Term, 'atoms'>[] {
    const links = [...this.trueBonds, ...this.constraints.filter(this.isChemical)].flatMap((link) => link.atoms);
    return pairsWithinBonds(this.piece.atomCount, links, reach).map((atoms) => ({ atoms }));
  }

  private atoms(): string {
    const { system, forceField } = this.context;
    const { topology } = system;
    const { first, atomCount } = this.piece;
    const rows = Array.from({ length: atomCount }, (_, n): Row => {
      const atom = first + n;
      const residue = topology.atomResidues[atom] - topology.atomResidues[first] + 1;
      const names = [residueNameOf(topology, atom), atomNameOf(topology, atom)];
      return [n + 1, forceField.typeNameOf(atom), residue, ...names, n + 1, system.charges[atom], system.masses[atom]];
    });
    return section('atoms', 'nr type resnr residue atom cgnr charge mass', rows);
  }

  private distances(): string {
    const bonds = this.lists.bonds.map((bond) => row(bond, this.trueBonds.has(bond) ? 1 : 6, bond.parameters));
    const constraints = this.constraints.map((term) => row(term, this.isChemical(term) ? 1 : 2, term.parameters));
    const angles = [
      ...this.lists.angles.map((angle) => row(angle, 1, inDegrees(angle.parameters))),
      ...this.lists.cosineAngles.map((angle) => row(angle, 2, inDegrees(angle.parameters))),
    ];
    return [
      section('bonds', 'i j func length k', bonds),
      section('constraints', 'i j func length', constraints),
      section('angles', 'i j k func angle k', angles),
    ].join('');
  }

  private settles(): string {
    const [base, side] = this.lists.held.toSorted((a, b) => +a.atoms.includes(0) - +b.atoms.includes(0));
    return section('settles', 'oxygen func doh dhh', [[1, 1, side.parameters[0], base.parameters[0]]]);
  }

  private exclusions(isListed: (pair: Term) => boolean): string {
    const rows = this.lists.exclusions.filter(isListed).map(({ atoms }) => atoms.map((atom) => atom + 1));
    return section('exclusions', 'i j', rows);
  }

  private pairs(): string {
    const { system, forceField } = this.context;
    const rows = this.lists.scaledPairs.map((pair) => {
      const [chargeProduct, c6, c12] = pair.parameters;
      const [a, b] = pair.atoms.map((atom) => system.charges[this.piece.first + atom]);
      const lennardJones = forceField.lennardJones({ c6, c12 });
      const isUsual = nearlyEqual(forceField.coulombScale * a * b, chargeProduct);
      return isUsual ? row(pair, 1, lennardJones) : row(pair, 2, [1, chargeProduct, 1, ...lennardJones]);
    });
    return section('pairs', 'i j func parameters', rows);
  }

  private dihedrals(): string {
    const { periodicTorsions, ryckaertBellemans, harmonicImpropers } = this.lists;
    return section('dihedrals', 'i j k l func parameters', [
      ...periodicTorsions.map((term) => row(term, 9, [...inDegrees(term.parameters.slice(1)), term.parameters[0]])),
      ...ryckaertBellemans.map((term) => row(term, 3, term.parameters)),
      ...harmonicImpropers.map((term) => row(term, 2, inDegrees(term.parameters))),
    ]);
  }

  private sitesAndRestraints(): string {
    const onLines: Row[] = [];
    const others: Row[] = [];
    for (const site of this.lists.virtualSites) {
      const [b, c, cross] = site.parameters;
      if (site.atoms[2] === site.atoms[3]) onLines.push(row({ ...site, atoms: site.atoms.slice(0, 3) }, 1, [b + c]));
      else others.push(cross === 0 ? row(site, 1, [b, c]) : row(site, 4, site.parameters));
    }
    const restraints = this.lists.positionRestraints.map((term) => row(term, 1, Array(3).fill(term.parameters[3])));
    return [
      section('virtual_sites2', 'site i j func a', onLines),
      section('virtual_sites3', 'site i j k func a b c', others),
      section('position_restraints', 'i func kx ky kz', restraints),
    ].join('');
  }
}
