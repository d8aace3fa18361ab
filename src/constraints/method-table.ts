import type { BodySolver } from './bodies/body-solver.ts';
import { LinearMethod } from './bodies/linear-method.ts';
import { MRattle } from './bodies/m-rattle.ts';
import { Shape } from './bodies/shape.ts';
import { Splitting } from './bodies/splitting.ts';
import { ConstraintForce, type ConstraintForceVariant } from './constraint-force.ts';
import { Falco } from './falco.ts';
import type { GroupKind } from './group-kinds.ts';
import { Lincs } from './lincs.ts';
import { ADJUST_IIA, ADJUST_IIB, MATRIX_METHOD, MatrixMethod, type MatrixVariant } from './matrix-method.ts';
import { type ConstraintMethodName, constraintParameters } from './parameters.ts';
import { Settle } from './settle.ts';
import { Shake } from './shake.ts';
import type { ConstraintMethod, ConstraintSet, SolverLimits } from './solver.ts';

export type NamedMethod = Exclude<ConstraintMethodName, 'auto'>;

type MethodEntry = {
  /** With `linked`, it can take part in the outer loop: it gives the same answer however often a step asks. */
  readonly holds: readonly GroupKind[];
  /** The same in words. */
  readonly description: string;
} & (
  | { readonly worksOn: 'distances'; readonly create: ConstraintMethod }
  | { readonly worksOn: 'bodies'; create(set: ConstraintSet, limits: Readonly<SolverLimits>): BodySolver }
);

const UNBRACED: readonly GroupKind[] = ['rod', 'triangle', 'star', 'network'];
const LINES: readonly GroupKind[] = ['rod', 'line', 'long-line'];

const ANY_DISTANCES = {
  worksOn: 'distances',
  holds: [...UNBRACED, 'braced', 'linked'],
  description: 'distances',
} as const;
const LONE_DISTANCES = {
  worksOn: 'distances',
  holds: [...UNBRACED, 'braced'],
  description: 'distances that share no atom with a rigid body',
} as const;
const ANY_BODIES = {
  worksOn: 'bodies',
  holds: [...LINES, 'triangle', 'body', 'linked'],
  description: 'rigid bodies (--rigid) and rigid molecules such as water',
} as const;

const matrixMethod = (variant: MatrixVariant): MethodEntry => ({
  ...ANY_DISTANCES,
  create: (set, limits) => new MatrixMethod(set, limits, variant),
});
const constraintForce = (order: ConstraintForceVariant['order'], approximate = false): MethodEntry => ({
  ...LONE_DISTANCES,
  create: (set, limits) => new ConstraintForce(set, limits, { order, approximate, warmStart: true }),
});

export const METHODS: Readonly<Record<NamedMethod, MethodEntry>> = {
  settle: {
    worksOn: 'distances',
    holds: ['triangle'],
    description: 'rigid triangles such as water',
    create: (set) => new Settle(set),
  },
  shake: { ...ANY_DISTANCES, create: (set, limits) => new Shake(set, limits) },
  matrix: matrixMethod(MATRIX_METHOD),
  'adjust-2a': matrixMethod(ADJUST_IIA),
  'adjust-2b': matrixMethod(ADJUST_IIB),
  lincs: {
    worksOn: 'distances',
    holds: [...UNBRACED, 'linked'],
    description: 'distances that form no coupled triangles',
    create: (set, limits) => new Lincs(set, limits),
  },
  'constraint-force': constraintForce('jacobi'),
  'constraint-force-forward': constraintForce('forward'),
  'constraint-force-reverse': constraintForce('reverse'),
  'constraint-force-approximate': constraintForce('forward', true),
  falco: { ...LONE_DISTANCES, create: (set, limits) => new Falco(set, limits) },
  shape: { ...ANY_BODIES, create: (set, limits) => new Shape(set, limits) },
  'm-rattle': { ...ANY_BODIES, create: (set, limits) => new MRattle(set, limits) },
  splitting: {
    worksOn: 'bodies',
    holds: [...LINES, 'triangle', 'body'],
    description: 'rigid bodies (--rigid) that share no atom with another constraint',
    create: (set, limits) => new Splitting(set, limits),
  },
  linear: {
    worksOn: 'bodies',
    holds: LINES,
    description: 'straight rigid bodies (--rigid) that share no atom with another constraint',
    create: (set, limits) => new LinearMethod(set, limits),
  },
};

/** The quickest method that takes RATTLE's step, for each kind of group; bench/constraints.ts measures them. */
export const AUTOMATIC: Readonly<Record<GroupKind, NamedMethod>> = {
  rod: 'shake',
  triangle: 'settle',
  star: 'shake',
  network: 'adjust-2b',
  braced: 'adjust-2b',
  line: 'linear',
  'long-line': 'shape',
  body: 'shape',
  linked: 'shape',
};

export const titleOf = (method: NamedMethod): string => constraintParameters.constraintMethod.choices[method];
