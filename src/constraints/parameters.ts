import {
  choiceParameter,
  numberParameter,
  type SettingValues,
  switchParameter,
  textParameter,
  type ValuesOf,
} from '../model/parameter.ts';

/** Internal coordinates hold what is fixed by themselves. */
const needsSolver = ({ dynamics }: SettingValues): boolean => dynamics !== 'torsion' && dynamics !== 'b-matrix';

export const constraintParameters = {
  constraints: choiceParameter({
    label: 'Constraints',
    help: 'Holds bonds, and if asked angles, fixed. Removing the fastest vibrations allows a longer time step.',
    choices: {
      none: 'None',
      'h-bonds': 'Bonds to hydrogen',
      'all-bonds': 'All bonds',
      'all-angles': 'Bonds and angles',
    },
    default: 'h-bonds',
    live: false,
  }),
  rigid: textParameter({
    label: 'Rigid bodies',
    help:
      'Selections, parted by semicolons, that each keep their starting shape. Also: each ring, each side ' +
      'chain, each peptide plane, each residue or each molecule, optionally followed by "in" and a selection.',
    default: '',
    example: 'resid 1-10; each ring in resname PHE',
    live: false,
  }),
  flexibleWater: switchParameter({
    label: 'Flexible water',
    help: 'Treats water like any other molecule. Otherwise it is rigid, as its models were designed to be.',
    default: false,
    live: false,
  }),
  constraintMethod: choiceParameter({
    label: 'Constraint method',
    help: 'The algorithm that holds the constraints. One chosen by name holds all it can, water included.',
    choices: {
      auto: 'Automatic',
      settle: 'SETTLE',
      shake: 'SHAKE and RATTLE',
      matrix: 'Matrix method (ADJUST I)',
      'adjust-2a': 'ADJUST IIa',
      'adjust-2b': 'ADJUST IIb',
      lincs: 'LINCS',
      'constraint-force': 'Constraint force, Jacobi order',
      'constraint-force-forward': 'Constraint force, forward order',
      'constraint-force-reverse': 'Constraint force, reverse order',
      'constraint-force-approximate': 'Constraint force, no square root',
      falco: 'FALCO',
      shape: 'SHAPE',
      'm-rattle': 'M-RATTLE',
      splitting: 'Symplectic splitting',
      linear: 'Linear method',
    },
    default: 'auto',
    live: false,
    applies: needsSolver,
  }),
  constraintTolerance: numberParameter({
    label: 'Constraint tolerance',
    help: 'An iterative method stops when no length is off by more than this fraction.',
    unit: '',
    default: 1e-6,
    range: [1e-14, 1e-1],
    slider: { range: [1e-10, 1e-2], logarithmic: true },
    live: true,
    applies: needsSolver,
  }),
};

export type ConstraintSettings = ValuesOf<typeof constraintParameters>;
export type ConstraintMethodName = ConstraintSettings['constraintMethod'];
