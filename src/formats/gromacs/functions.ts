/** GROMACS's function types, as in the table of topology directives in its manual, in terms of Holonome's. */

import type { Term, TermKind } from '../../model/terms.ts';
import { RADIANS_PER_DEGREE } from '../../model/units.ts';
import type { TableName } from './force-field.ts';

export interface KindedTerm extends Term {
  readonly kind: TermKind;
}

export interface FunctionType {
  readonly parameterCount: number;
  /** Whether it counts as a bond when exclusions are made. */
  readonly excludes?: boolean;
  readonly terms: (atoms: readonly number[], values: readonly number[]) => KindedTerm[];
}

export interface Directive {
  readonly arity: number;
  /** Where parameters that a line leaves out are found. */
  readonly table?: TableName;
  /** A name stands for a function that Holonome does not have. */
  readonly functions: Readonly<Record<number, FunctionType | string | undefined>>;
}

function single(
  kind: TermKind,
  parameterCount: number,
  convert: (values: readonly number[]) => readonly number[] = (values) => values,
): FunctionType {
  return { parameterCount, terms: (atoms, values) => [{ kind, atoms, parameters: convert(values) }] };
}

const inRadians = ([angle, stiffness]: readonly number[]): number[] => [angle * RADIANS_PER_DEGREE, stiffness];

const periodic = single('periodicTorsions', 3, ([phase, amplitude, periodicity]) => [
  periodicity,
  phase * RADIANS_PER_DEGREE,
  amplitude,
]);

/** (f1 (1 + cos phi) + f2 (1 - cos 2 phi) + f3 (1 + cos 3 phi) + f4 (1 - cos 4 phi)) / 2 */
const fourier = single('ryckaertBellemans', 4, ([f1, f2, f3, f4]) => [
  f2 + (f1 + f3) / 2,
  (3 * f3 - f1) / 2,
  4 * f4 - f2,
  -2 * f3,
  -4 * f4,
  0,
]);

const ureyBradley: FunctionType = {
  parameterCount: 4,
  terms: (atoms, values) => [
    { kind: 'angles', atoms, parameters: inRadians(values) },
    ...(values[3] === 0 ? [] : [{ kind: 'bonds', atoms: [atoms[0], atoms[2]], parameters: values.slice(2) } as const]),
  ],
};

/** The line names the oxygen; the hydrogens are the next two atoms. */
const settle: FunctionType = {
  parameterCount: 2,
  terms: ([oxygen], [side, base]) => [
    { kind: 'fixedDistances', atoms: [oxygen, oxygen + 1], parameters: [side] },
    { kind: 'fixedDistances', atoms: [oxygen, oxygen + 2], parameters: [side] },
    { kind: 'fixedDistances', atoms: [oxygen + 1, oxygen + 2], parameters: [base] },
  ],
};

const siteOnLine: FunctionType = {
  parameterCount: 1,
  terms: (atoms, [weight]) => [{ kind: 'virtualSites', atoms: [...atoms, atoms[2]], parameters: [weight, 0, 0] }],
};

export const DIRECTIVES: Readonly<Record<string, Directive>> = {
  bonds: {
    arity: 2,
    table: 'bondtypes',
    functions: {
      1: { ...single('bonds', 2), excludes: true },
      2: 'the quartic bonds of GROMOS',
      3: 'Morse bonds',
      4: 'cubic bonds',
      5: { parameterCount: 0, excludes: true, terms: () => [] },
      6: single('bonds', 2),
      7: 'FENE bonds',
      8: 'tabulated bonds',
      9: 'tabulated bonds',
      10: 'flat-bottomed distance restraints',
    },
  },
  constraints: {
    arity: 2,
    table: 'constrainttypes',
    functions: { 1: { ...single('fixedDistances', 1), excludes: true }, 2: single('fixedDistances', 1) },
  },
  settles: { arity: 1, functions: { 1: settle } },
  angles: {
    arity: 3,
    table: 'angletypes',
    functions: {
      1: single('angles', 2, inRadians),
      2: single('cosineAngles', 2, inRadians),
      3: 'bond-bond cross terms',
      4: 'bond-angle cross terms',
      5: ureyBradley,
      6: 'quartic angles',
      8: 'tabulated angles',
      9: 'linear angles',
      10: 'restricted bending',
    },
  },
  dihedrals: {
    arity: 4,
    table: 'dihedraltypes',
    functions: {
      1: periodic,
      2: single('harmonicImpropers', 2, inRadians),
      3: single('ryckaertBellemans', 6),
      4: periodic,
      5: fourier,
      8: 'tabulated dihedrals',
      9: periodic,
      10: 'restricted dihedrals',
      11: 'combined bending and torsion',
    },
  },
  virtual_sites2: { arity: 3, functions: { 1: siteOnLine, 2: 'virtual sites at a fixed distance (2fd)' } },
  virtual_sites3: {
    arity: 4,
    functions: {
      1: single('virtualSites', 2, (weights) => [...weights, 0]),
      2: 'virtual sites at a fixed distance (3fd)',
      3: 'virtual sites at a fixed angle and distance (3fad)',
      4: single('virtualSites', 3),
    },
  },
};
