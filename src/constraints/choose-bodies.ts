import { groupByKey, labelComponents, membersOf } from '../math/graph.ts';
import { distanceBetween } from '../math/vector.ts';
import { InputError } from '../model/errors.ts';
import { linksOf } from '../model/molecules.ts';
import type { System } from '../model/system.ts';
import { listTerms, packTerms, type TermKind, type Terms } from '../model/terms.ts';
import { describeAtoms } from '../model/topology.ts';
import { bodyAt } from './rigid-body.ts';
import { selectBodies } from './select-bodies.ts';
import { Shake } from './shake.ts';
import type { ConstraintSet, RigidBody } from './solver.ts';

const INTERNAL_TERMS = ['bonds', 'angles', 'periodicTorsions', 'ryckaertBellemans', 'harmonicImpropers'] as const;

export interface ChosenBodies {
  /** Without the bonds, angles and torsions inside bodies. */
  readonly system: System;
  /** Without the distances inside bodies. */
  readonly constraints: ConstraintSet;
  /** The starting positions, with the distances inside bodies at their lengths. The shapes are taken from these. */
  readonly positions: Float64Array;
  readonly notes: readonly string[];
}

/** Adds the bodies that `text` names. Their shapes come from the start alone, so a resumed run has the same. */
export function chooseBodies(system: System, set: ConstraintSet, start: Float64Array, text: string): ChosenBodies {
  const sites = new Set(system.terms.virtualSites.atoms.filter((_, slot) => slot % 4 === 0));
  const selected = selectBodies(system.topology, text).map((atoms) => movingAtomsOf(system, sites, atoms));
  if (selected.length === 0) return { system, constraints: set, positions: start, notes: [] };
  const separate = selected.filter((atoms) => atoms.length > 1);
  const merged = mergeOverlapping(separate, start);
  const distances = listTerms('fixedDistances', set.distances);
  const ownerOfMerged = ownerIn(merged);
  const inner = distances.filter(({ atoms }) => ownerOfMerged(atoms) !== undefined);
  const positions = withLengthsMet({ ...set, distances: packTerms(inner) }, start);

  // A triangle of distances is a rigid body already, and SETTLE's to hold.
  const innerByBody = groupByKey(
    inner.map(({ atoms }) => ownerOfMerged(atoms) ?? -1),
    merged.length,
  );
  const bodies = merged
    .map((atoms) => bodyAt(atoms, positions))
    .filter(({ atoms, linear }, n) => linear || atoms.length > 3 || membersOf(innerByBody, n).length < 3);
  const ownerOf = ownerIn(bodies.map(({ atoms }) => atoms));
  const outside = (kind: TermKind, terms: Terms): Terms =>
    packTerms(listTerms(kind, terms).filter(({ atoms }) => ownerOf(atoms) === undefined));
  const terms = { ...system.terms, fixedDistances: tyingBodies(system, bodies, positions) };
  for (const kind of INTERNAL_TERMS) terms[kind] = outside(kind, terms[kind]);
  const fused = separate.length - merged.length;
  return {
    system: { ...system, terms },
    constraints: { ...set, distances: outside('fixedDistances', set.distances), bodies },
    positions,
    notes:
      fused > 0
        ? [`Rigid bodies that overlap too much to move apart are joined: ${separate.length} become ${merged.length}.`]
        : [],
  };
}

/** Leaves out virtual sites, which follow their parents, and a body that is fixed in space as a whole. */
function movingAtomsOf({ masses, topology }: System, sites: ReadonlySet<number>, atoms: readonly number[]): number[] {
  const moving = atoms.filter((atom) => masses[atom] > 0);
  const fixed = atoms.filter((atom) => masses[atom] === 0 && !sites.has(atom));
  if (fixed.length === 0 || moving.length === 0) return moving;
  throw new InputError(`A rigid body cannot include atoms that are held in place: ${describeAtoms(topology, fixed)}.`);
}

function bodiesByAtom(bodies: readonly Iterable<number>[]): Map<number, number[]> {
  const byAtom = new Map<number, number[]>();
  bodies.forEach((atoms, body) => {
    for (const atom of atoms) byAtom.set(atom, [...(byAtom.get(atom) ?? []), body]);
  });
  return byAtom;
}

/** Finds a body that has all the atoms of a term. */
function ownerIn(bodies: readonly Iterable<number>[]): (atoms: readonly number[]) => number | undefined {
  const byAtom = bodiesByAtom(bodies);
  return (atoms) => byAtom.get(atoms[0])?.find((body) => atoms.every((atom) => byAtom.get(atom)?.includes(body)));
}

/** Two bodies are one if they share three atoms off a line, or two atoms when one of them is a line itself. */
function mergeOverlapping(bodies: readonly number[][], positions: Float64Array): readonly number[][] {
  const byAtom = bodiesByAtom(bodies);
  const isLinear = (atoms: readonly number[]): boolean => bodyAt(atoms, positions).linear;
  const joins = bodies.flatMap((atoms, body) => {
    const partners = new Set(atoms.flatMap((atom) => byAtom.get(atom) ?? []).filter((other) => other > body));
    return [...partners].flatMap((other) => {
      const shared = atoms.filter((atom) => byAtom.get(atom)?.includes(other));
      return shared.length > 1 && (!isLinear(shared) || isLinear(atoms) || isLinear(bodies[other]))
        ? [body, other]
        : [];
    });
  });
  if (joins.length === 0) return bodies;
  const { labels, count } = labelComponents(bodies.length, joins);
  const joined = groupByKey(labels, count);
  const atomsOf = (group: number): number[] => [
    ...new Set([...membersOf(joined, group)].flatMap((body) => bodies[body])),
  ];
  return mergeOverlapping(
    Array.from({ length: count }, (_, group) => atomsOf(group)),
    positions,
  );
}

/** These distances may well be redundant or singular. Sweeps bear that, and come as close as a shape needs. */
function withLengthsMet(set: ConstraintSet, start: Float64Array): Float64Array {
  const positions = start.slice();
  new Shake(set, { tolerance: 1e-13, maxIterations: 1000, acceptUnconverged: true, timestep: 1 }).projectPositions(
    start,
    positions,
  );
  return positions;
}

/** The fixed distances, with one more for each molecule that a body joins, so that a barostat moves it as a whole. */
function tyingBodies(system: System, bodies: readonly RigidBody[], positions: Float64Array): Terms {
  const { labels } = labelComponents(system.topology.atomCount, linksOf(system));
  const ties = bodies.flatMap(({ atoms }) => {
    const [first, ...others] = new Map(Array.from(atoms, (atom) => [labels[atom], atom])).values();
    return others.map((other) => ({ atoms: [first, other], parameters: [distanceBetween(positions, first, other)] }));
  });
  return packTerms([...listTerms('fixedDistances', system.terms.fixedDistances), ...ties]);
}
