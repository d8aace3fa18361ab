import { distanceBetween } from '../math/vector.ts';
import { InputError } from '../model/errors.ts';
import type { System } from '../model/system.ts';
import { listTerms, packTerms, type Term } from '../model/terms.ts';
import { describeAtoms, type Topology } from '../model/topology.ts';
import { chooseBodies } from './choose-bodies.ts';
import { chooseConstraints } from './choose-constraints.ts';
import { selectDistances, selectGroups } from './coupled-groups.ts';
import { sortGroups } from './group-kinds.ts';
import { countConstraints, redundantDistances, singularDistances } from './independence.ts';
import { createSetupSolver } from './methods.ts';
import type { ConstraintSettings } from './parameters.ts';
import type { ConstraintSet } from './solver.ts';

export interface ConstraintPlan {
  /** Without the bond and angle terms that can no longer change. */
  readonly system: System;
  /** Its distances are independent of each other. */
  readonly constraints: ConstraintSet;
  /** How many degrees of freedom the constraints take away. */
  readonly constraintCount: number;
  readonly notes: readonly string[];
}

/** A redundant length may be off by this fraction, as when a file rounds it. More is a contradiction. */
const LARGEST_MISMATCH = 0.01;
/** Newton's method meets sound constraints well within this many iterations, and comes close to singular ones. */
const TRIAL_ITERATIONS = 12;

/** All that a run holds fixed. Redundant constraints are counted once, and singular ones refused. */
export function planConstraints(given: System, start: Float64Array, settings: ConstraintSettings): ConstraintPlan {
  const chosen = chooseConstraints(given, settings);
  const withBodies = chooseBodies(chosen.system, chosen.constraints, start, settings.rigid);
  const { system, positions } = withBodies;
  const dropped = checkNetworks(system.topology, withBodies.constraints, positions);
  const constraints = dropped.length > 0 ? without(withBodies.constraints, dropped) : withBodies.constraints;
  const { count, redundantAt } = countConstraints(constraints, positions);

  const notes = [...chosen.notes, ...withBodies.notes];
  if (dropped.length > 0) {
    const where = describeAtoms(system.topology, dropped[0].atoms);
    notes.push(`Distances that follow from the others are not held twice: ${dropped.length}, first between ${where}.`);
  }
  if (redundantAt.length > 0) {
    const where = `${redundantAt.length}, first at ${describeAtoms(system.topology, [redundantAt[0]])}`;
    notes.push(`Equations at rigid bodies that follow from the others count once: ${where}.`);
  }
  return { system, constraints: { ...constraints, redundantAt }, constraintCount: count, notes };
}

/** Returns the redundant distances, and refuses those that are singular or contradict the others. */
function checkNetworks(topology: Topology, set: ConstraintSet, start: Float64Array): Term[] {
  const { inverseMasses } = set;
  const { groups, groupKinds } = sortGroups({ ...set, bodies: [] });
  const isAnchored = (group: number): boolean =>
    groups.distances.atoms
      .subarray(2 * groups.offsets[group], 2 * groups.offsets[group + 1])
      .some((atom) => inverseMasses[atom] === 0);
  const distances = selectGroups(
    groups,
    (group) => ['network', 'braced'].includes(groupKinds[group]) || isAnchored(group),
  );
  if (distances.count === 0) return [];
  const networks = { distances, inverseMasses };
  const redundant = listTerms('fixedDistances', selectDistances(distances, redundantDistances(networks, start)));
  const rest = without(networks, redundant);
  const met = start.slice();
  createSetupSolver(rest, { maxIterations: TRIAL_ITERATIONS, acceptUnconverged: true }).projectPositions(start, met);

  const [singular] = listTerms('fixedDistances', selectDistances(rest.distances, singularDistances(rest, met)));
  if (singular) {
    throw new InputError(
      `The constraints around ${describeAtoms(topology, singular.atoms)} are singular: their atoms lie in one ` +
        'line or plane, and forces along distances cannot keep them in it. Hold them as a rigid body (--rigid) ' +
        'instead.',
    );
  }
  for (const { atoms, parameters } of redundant) {
    const implied = distanceBetween(met, atoms[0], atoms[1]);
    if (Math.abs(implied / parameters[0] - 1) <= LARGEST_MISMATCH) continue;
    throw new InputError(
      `The constraints contradict each other: ${describeAtoms(topology, atoms)} are to be ` +
        `${parameters[0].toPrecision(4)} nm apart, but the other distances hold them at ` +
        `${implied.toPrecision(4)} nm.`,
    );
  }
  return redundant;
}

function without(set: ConstraintSet, dropped: readonly Term[]): ConstraintSet {
  const pairs = new Set(dropped.map(({ atoms }) => `${atoms}`));
  return {
    ...set,
    distances: packTerms(listTerms('fixedDistances', set.distances).filter(({ atoms }) => !pairs.has(`${atoms}`))),
  };
}
