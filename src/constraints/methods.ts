import { InputError } from '../model/errors.ts';
import { ConstraintForce, type ConstraintForceVariant } from './constraint-force.ts';
import { type CoupledGroups, coupledGroupsOf, selectGroups } from './coupled-groups.ts';
import { Falco } from './falco.ts';
import { type ConstraintMethodName, constraintParameters } from './parameters.ts';
import { Settle } from './settle.ts';
import { Shake } from './shake.ts';
import type { ConstraintMethod, ConstraintSet, ConstraintSolver, SolverLimits } from './solver.ts';
import { triangleOf } from './triangles.ts';

type NamedMethod = Exclude<ConstraintMethodName, 'auto'>;

interface MethodEntry {
  readonly create: ConstraintMethod;
  /** Present if the method cannot hold every kind of group. */
  readonly only?: {
    readonly description: string;
    fits(groups: CoupledGroups, group: number, inverseMasses: Float64Array): boolean;
  };
}

const constraintForce = (order: ConstraintForceVariant['order'], approximate = false): MethodEntry => ({
  create: (set, limits) => new ConstraintForce(set, limits, { order, approximate, warmStart: true }),
});

const METHODS: Record<NamedMethod, MethodEntry> = {
  settle: {
    create: (set) => new Settle(set),
    only: { description: 'rigid triangles such as water', fits: (...group) => triangleOf(...group) !== undefined },
  },
  shake: { create: (set, limits) => new Shake(set, limits) },
  'constraint-force': constraintForce('jacobi'),
  'constraint-force-forward': constraintForce('forward'),
  'constraint-force-reverse': constraintForce('reverse'),
  'constraint-force-approximate': constraintForce('forward', true),
  falco: { create: (set, limits) => new Falco(set, limits) },
};

/** The automatic choice is the first of these that fits a group. */
const PREFERENCE: readonly NamedMethod[] = ['settle', 'shake'];

export const MAX_ITERATIONS = 1000;

export interface MethodShare {
  readonly method: NamedMethod;
  readonly set: ConstraintSet;
  readonly groupCount: number;
}

/** Gives each coupled group to the chosen method if that can hold it, and otherwise to the automatic choice. */
export function shareOutConstraints(set: ConstraintSet, chosen: ConstraintMethodName): MethodShare[] {
  const groups = coupledGroupsOf(set);
  const candidates = [...new Set(chosen === 'auto' ? PREFERENCE : [chosen, ...PREFERENCE])];
  const assigned = Array.from({ length: groups.count }, (_, group) =>
    candidates.find((method) => METHODS[method].only?.fits(groups, group, set.inverseMasses) ?? true),
  );
  if (chosen !== 'auto' && groups.count > 0 && !assigned.includes(chosen)) {
    throw new InputError(
      `${titleOf(chosen)} holds only ${METHODS[chosen].only?.description}, and this system has none.`,
    );
  }
  return candidates
    .filter((method) => assigned.includes(method))
    .map((method) => ({
      method,
      set: { ...set, distances: selectGroups(groups, (group) => assigned[group] === method) },
      groupCount: assigned.filter((other) => other === method).length,
    }));
}

export function describeShare({ method, set, groupCount }: MethodShare): string {
  const counted = (count: number, noun: string): string =>
    `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
  return `${titleOf(method)}: ${counted(set.distances.count, 'distance')} in ${counted(groupCount, 'group')}.`;
}

const titleOf = (method: NamedMethod): string => constraintParameters.constraintMethod.choices[method];

/** One solver for a whole system, made of a solver for each share. */
export class MixedSolver implements ConstraintSolver {
  readonly report = { iterations: 0, residual: 0 };
  readonly parts: readonly ConstraintSolver[];

  private unconstrained?: Float64Array;

  constructor(shares: readonly MethodShare[], limits: Readonly<SolverLimits>) {
    this.parts = shares.map(({ method, set }) => METHODS[method].create(set, limits));
  }

  projectPositions(reference: Float64Array, positions: Float64Array): void {
    const { report } = this;
    report.iterations = 0;
    report.residual = 0;
    for (const part of this.parts) {
      part.projectPositions(reference, positions);
      report.iterations = Math.max(report.iterations, part.report.iterations);
      report.residual = Math.max(report.residual, part.report.residual);
    }
  }

  /** Brings positions that drifted for `timestep` back onto the constraints, and gives the matching impulse. */
  constrainDrift(reference: Float64Array, positions: Float64Array, velocities: Float64Array, timestep: number): void {
    if (this.parts.length === 0) return;
    this.unconstrained ??= new Float64Array(positions.length);
    const { unconstrained } = this;
    const rate = 1 / timestep;
    unconstrained.set(positions);
    this.projectPositions(reference, positions);
    for (let n = 0; n < positions.length; n++) velocities[n] += rate * (positions[n] - unconstrained[n]);
    for (const part of this.parts) part.amendImpulse?.(positions, velocities, timestep);
  }

  projectVelocities(positions: Float64Array, velocities: Float64Array): void {
    for (const part of this.parts) part.projectVelocities(positions, velocities);
  }
}

/** A tight solver by the automatic choice, for work outside a run: starting states and minimising. */
export function createSetupSolver(set: ConstraintSet): ConstraintSolver {
  return new MixedSolver(shareOutConstraints(set, 'auto'), {
    tolerance: 1e-11,
    maxIterations: 20 * MAX_ITERATIONS,
    timestep: 1e-3,
  });
}
