/** How each kind of term that lists its atoms is serialised by OpenMM. The reader and the writer both follow this. */

import { TERM_LAYOUTS, type TermKind } from '../../model/terms.ts';
import { particleAttributes } from './xml-parts.ts';

export interface ListedForce {
  readonly kind: TermKind;
  readonly type: string;
  readonly version: number;
  /** The names of the list element and of its rows. */
  readonly list: string;
  readonly row: string;
  /** The attributes of a row that hold the atoms, and those that hold the parameters in Holonome's order. */
  readonly atoms: readonly string[];
  readonly parameters: readonly string[];
  /** For terms that OpenMM has only as a custom force: the expression, and the element that names its variables. */
  readonly custom?: { readonly energy: string; readonly variables: string };
}

function standard(kind: TermKind, type: string, row: string, parameters: readonly string[]): ListedForce {
  const atoms = particleAttributes(TERM_LAYOUTS[kind].atoms);
  return { kind, type, version: 2, list: `${row}s`, row, atoms, parameters };
}

/** The expression's variables are the term's own parameters, with a `_` to keep them apart from x, y and z. */
function custom(kind: TermKind, row: 'Angle' | 'Torsion' | 'Particle', energy: string): ListedForce {
  const parameters = TERM_LAYOUTS[kind].parameters.map((_, n) => `param${n + 1}`);
  const force = {
    ...standard(kind, `Custom${row}Force`, row, parameters),
    version: 3,
    custom: { energy, variables: `Per${row}Parameters` },
  };
  return row === 'Particle' ? { ...force, type: 'CustomExternalForce', version: 1, atoms: ['index'] } : force;
}

export const variablesOf = (kind: TermKind): string[] => TERM_LAYOUTS[kind].parameters.map((name) => `${name}_`);

export const LISTED_FORCES: readonly ListedForce[] = [
  standard('bonds', 'HarmonicBondForce', 'Bond', ['d', 'k']),
  standard('angles', 'HarmonicAngleForce', 'Angle', ['a', 'k']),
  standard('periodicTorsions', 'PeriodicTorsionForce', 'Torsion', ['periodicity', 'phase', 'k']),
  standard('ryckaertBellemans', 'RBTorsionForce', 'Torsion', ['c0', 'c1', 'c2', 'c3', 'c4', 'c5']),
  custom('cosineAngles', 'Angle', 'stiffness_/2*(cos(theta)-cos(angle_))^2'),
  custom(
    'harmonicImpropers',
    'Torsion',
    `stiffness_/2*(d-${2 * Math.PI}*floor(d/${2 * Math.PI}+0.5))^2; d=theta-angle_`,
  ),
  custom('positionRestraints', 'Particle', 'stiffness_/2*((x-x_)^2+(y-y_)^2+(z-z_)^2)'),
  custom('walls', 'Particle', 'c12_/(z-height_)^12-c6_/(z-height_)^6'),
];
