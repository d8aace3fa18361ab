import type { SigmaEpsilon } from '../../model/system.ts';
import type { Term } from '../../model/terms.ts';

export interface AtomType extends SigmaEpsilon {
  readonly name: string;
  /** Types of one class share their bonded parameters. */
  readonly className: string;
  readonly element: number;
  readonly mass: number;
  readonly born?: { readonly radius: number; readonly screen: number };
}

/** One form of a residue. Its atoms are counted from zero. */
export interface Template {
  readonly name: string;
  readonly atomNames: readonly string[];
  /** Indices into the force field's types. */
  readonly types: readonly number[];
  readonly charges: readonly number[];
  /** Flat pairs. */
  readonly bonds: readonly number[];
  /** The atoms that are bonded to another residue, once for each such bond. */
  readonly linked: readonly number[];
  readonly virtualSites: readonly Term[];
}

/** Stands for the atoms of one type (its index), of one class (its name), or for any atom (`ANY_ATOM`). */
export type AtomPattern = number | string;
export const ANY_ATOM = '';

/** How the three outer atoms of an improper torsion are put in order; the names are OpenMM's. */
export const IMPROPER_ORDERINGS = ['default', 'amber', 'charmm', 'smirnoff'] as const;

export interface Rule {
  /** For an improper torsion, the central atom comes first. */
  readonly atoms: readonly AtomPattern[];
  /** The parameters of each term that matching atoms get, as in `TERM_LAYOUTS`. */
  readonly terms: readonly (readonly number[])[];
  readonly ordering?: (typeof IMPROPER_ORDERINGS)[number];
}

export const RULE_KINDS = ['bonds', 'angles', 'propers', 'impropers', 'rbPropers', 'rbImpropers'] as const;
export type RuleKind = (typeof RULE_KINDS)[number];

/** A fixed-charge force field as plain data, which is also the form in which the bundled ones are stored. */
export interface ForceField {
  readonly name: string;
  readonly types: readonly AtomType[];
  readonly templates: readonly Template[];
  readonly rules: Readonly<Record<RuleKind, readonly Rule[]>>;
  /** Factors on the interactions of atoms three bonds apart. */
  readonly scales14: { readonly coulomb: number; readonly lennardJones: number };
}
