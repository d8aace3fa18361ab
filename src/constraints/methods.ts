import { InputError } from '../model/errors.ts';
import { innerLimits, OuterLoop } from './bodies/outer-loop.ts';
import { selectGroups } from './coupled-groups.ts';
import { bodyOfGroup, type GroupKind, type SortedGroups, sortGroups } from './group-kinds.ts';
import { AUTOMATIC, METHODS, type NamedMethod, titleOf } from './method-table.ts';
import type { ConstraintMethodName } from './parameters.ts';
import type { ConstraintSet, ConstraintSolver, SolverLimits } from './solver.ts';

export const MAX_ITERATIONS = 1000;

export interface MethodShare {
  readonly method: NamedMethod;
  readonly set: ConstraintSet;
  readonly groupCount: number;
  /** Present if the bodies need the outer loop: who holds the distances in it. */
  readonly linkedShares?: readonly MethodShare[];
}

/** Gives each coupled group to the chosen method if that can hold it, and otherwise to the automatic choice. */
export function shareOutConstraints(set: ConstraintSet, chosen: ConstraintMethodName): MethodShare[] {
  const shares = shareOut(set, chosen, AUTOMATIC);
  if (chosen === 'auto' || shares.length === 0 || isUsedIn(shares, chosen)) return shares;
  throw new InputError(`${titleOf(chosen)} holds only ${METHODS[chosen].description}, and this system has none.`);
}

/** The methods that can hold some of a set. */
export function methodsThatApply(set: ConstraintSet): NamedMethod[] {
  return (Object.keys(METHODS) as NamedMethod[]).filter((method) => isUsedIn(shareOut(set, method, AUTOMATIC), method));
}

function isUsedIn(shares: readonly MethodShare[], method: NamedMethod): boolean {
  return shares.some((share) => share.method === method || isUsedIn(share.linkedShares ?? [], method));
}

function shareOut(set: ConstraintSet, chosen: ConstraintMethodName, automatic: typeof AUTOMATIC): MethodShare[] {
  const sorted = sortGroups(set);
  const methodFor = (kind: GroupKind): NamedMethod =>
    chosen !== 'auto' && METHODS[chosen].holds.includes(kind) ? chosen : automatic[kind];
  const kinds = [...new Set([...sorted.groupKinds, ...sorted.bodyKinds])].filter((kind) => kind !== 'linked');
  const shares = (Object.keys(METHODS) as NamedMethod[])
    .map((method) => ({ method, own: kinds.filter((kind) => methodFor(kind) === method) }))
    .filter(({ own }) => own.length > 0)
    .map(({ method, own }) => shareOf(method, own, set, sorted));
  if (sorted.linkedCount === 0) return shares;

  const linked = partOf(set, sorted, ['linked']);
  const joining = methodFor('linked');
  const ofBodies = METHODS[joining].worksOn === 'bodies';
  const linkedShares = shareOut({ ...linked, bodies: [] }, ofBodies ? 'auto' : joining, automatic);
  const method = ofBodies ? joining : automatic.linked;
  return [...shares, { method, set: linked, groupCount: sorted.linkedCount, linkedShares }];
}

function shareOf(
  method: NamedMethod,
  kinds: readonly GroupKind[],
  set: ConstraintSet,
  sorted: SortedGroups,
): MethodShare {
  const groups = [...sorted.groupKinds.keys()].filter((group) => kinds.includes(sorted.groupKinds[group]));
  const part = partOf(set, sorted, kinds);
  const groupCount = groups.length + part.bodies.length;
  if (METHODS[method].worksOn === 'distances') return { method, set: part, groupCount };
  const bodies = [...part.bodies, ...groups.map((group) => bodyOfGroup(sorted.groups, group, set.inverseMasses))];
  return { method, set: { ...partOf(set, sorted, []), bodies }, groupCount };
}

function partOf(
  set: ConstraintSet,
  sorted: SortedGroups,
  kinds: readonly GroupKind[],
): Required<Omit<ConstraintSet, 'redundantAt'>> {
  return {
    distances: selectGroups(sorted.groups, (group) => kinds.includes(sorted.groupKinds[group])),
    bodies: (set.bodies ?? []).filter((_, body) => kinds.includes(sorted.bodyKinds[body])),
    inverseMasses: set.inverseMasses,
  };
}

export function describeShare({
  method,
  set: { distances, bodies = [] },
  groupCount,
  linkedShares,
}: MethodShare): string {
  const counted = (count: number, one: string, many = `${one}s`): string =>
    `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
  const title = titleOf(method);
  if (bodies.length === 0)
    return `${title}: ${counted(distances.count, 'distance')} in ${counted(groupCount, 'group')}.`;
  const held = `${title}: ${counted(bodies.length, 'rigid body', 'rigid bodies')}`;
  if (!linkedShares) return `${held}.`;
  const partners = linkedShares.map(
    (share) => `${titleOf(share.method)} for ${counted(share.set.distances.count, 'distance')}`,
  );
  return `${held} with shared atoms, in an outer loop${partners.length > 0 ? ` with ${partners.join(' and ')}` : ''}.`;
}

function createSolver({ method, set, linkedShares }: MethodShare, limits: Readonly<SolverLimits>): ConstraintSolver {
  const entry = METHODS[method];
  if (!linkedShares || entry.worksOn === 'distances') return entry.create(set, limits);
  return new OuterLoop(set, limits, entry.create(set, limits), new MixedSolver(linkedShares, innerLimits(limits)));
}

/** One solver for a whole system, made of a solver for each share. */
export class MixedSolver implements ConstraintSolver {
  readonly report = { iterations: 0, residual: 0 };
  readonly parts: readonly ConstraintSolver[];
  private unconstrained?: Float64Array;

  constructor(
    readonly shares: readonly MethodShare[],
    limits: Readonly<SolverLimits>,
  ) {
    this.parts = shares.map((share) => createSolver(share, limits));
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

/** A structure may start far from its constraints, where only the full Newton iteration is safe. */
const FOR_SETUP: typeof AUTOMATIC = { ...AUTOMATIC, network: 'adjust-2a', braced: 'adjust-2a' };

/** A tight solver, for work outside a run: starting states and minimising. */
export function createSetupSolver(set: ConstraintSet, limits: Partial<SolverLimits> = {}): ConstraintSolver {
  return new MixedSolver(shareOut(set, 'auto', FOR_SETUP), {
    tolerance: 1e-11,
    tighterThanSetting: Number.POSITIVE_INFINITY,
    maxIterations: 20 * MAX_ITERATIONS,
    timestep: 1e-3,
    ...limits,
  });
}
