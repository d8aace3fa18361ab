import { pairKey } from '../math/graph.ts';
import { Element } from '../model/elements.ts';
import { InputError } from '../model/errors.ts';
import { findWaters } from '../model/molecules.ts';
import { inverseMassesOf, type System } from '../model/system.ts';
import { listTerms, packTerms, type Term } from '../model/terms.ts';
import { describeAtoms } from '../model/topology.ts';
import { bracesOf } from './braces.ts';
import type { ConstraintSettings } from './parameters.ts';
import type { ConstraintSet } from './solver.ts';
import { thirdSide } from './triangles.ts';

/** Decides which distances are held, and takes the bond and angle terms that can no longer change out of the system. */
export function chooseConstraints(
  system: System,
  settings: ConstraintSettings,
): { system: System; constraints: ConstraintSet; notes: string[] } {
  const { topology, masses } = system;
  const key = (i: number, j: number): number => pairKey(topology.atomCount, i, j);
  const bonds = listTerms('bonds', system.terms.bonds);
  const angles = listTerms('angles', system.terms.angles);
  const held = new Map<number, Term>();
  const hold = (i: number, j: number, length: number): void => {
    if (!held.has(key(i, j))) held.set(key(i, j), { atoms: [i, j], parameters: [length] });
  };

  for (const { atoms, parameters } of listTerms('fixedDistances', system.terms.fixedDistances))
    hold(atoms[0], atoms[1], parameters[0]);
  if (!settings.flexibleWater)
    for (const [i, j, length] of rigidWaterSides(system, [...held.values(), ...bonds], angles)) hold(i, j, length);
  const chemical = new Set<number>();
  for (let n = 0; n < topology.bonds.length; n += 2) chemical.add(key(topology.bonds[n], topology.bonds[n + 1]));
  for (const { atoms, parameters } of settings.constraints === 'none' ? [] : bonds) {
    const wanted =
      settings.constraints !== 'h-bonds' || atoms.some((atom) => topology.elements[atom] === Element.hydrogen);
    if (wanted && chemical.has(key(atoms[0], atoms[1]))) hold(atoms[0], atoms[1], parameters[0]);
  }
  const heldLength = (i: number, j: number): number | undefined => held.get(key(i, j))?.parameters[0];
  const { braces = [], notes = [] } = settings.constraints === 'all-angles' ? bracesOf(system, heldLength) : {};
  for (const [i, j, length] of braces) hold(i, j, length);

  const isHeld = (i: number, j: number): boolean => held.has(key(i, j));
  const terms = {
    ...system.terms,
    bonds: packTerms(bonds.filter(({ atoms: [i, j] }) => !isHeld(i, j))),
    angles: packTerms(angles.filter(({ atoms: [i, j, k] }) => !(isHeld(i, j) && isHeld(j, k) && isHeld(i, k)))),
    fixedDistances: packTerms([...held.values()]),
  };
  const sites = new Set(terms.virtualSites.atoms.filter((_, slot) => slot % 4 === 0));
  const distances = [...held.values()].filter(
    ({ atoms }) => atoms.some((atom) => masses[atom] > 0) && !atoms.some((atom) => sites.has(atom)),
  );
  return {
    system: { ...system, terms },
    constraints: { distances: packTerms(distances), inverseMasses: inverseMassesOf(system) },
    notes,
  };
}

/** The three sides of each water: from bonds or fixed distances, and H-H from the angle where there is no such term. */
function* rigidWaterSides(
  { topology }: System,
  sides: readonly Term[],
  angles: readonly Term[],
): Generator<[number, number, number]> {
  const key = (i: number, j: number): number => pairKey(topology.atomCount, i, j);
  const lengths = new Map(sides.toReversed().map(({ atoms, parameters }) => [key(atoms[0], atoms[1]), parameters[0]]));
  const apexAngles = new Map(angles.map(({ atoms, parameters }) => [atoms[1], parameters[0]]));
  const waters = findWaters(topology);
  for (let n = 0; n < waters.length; n += 3) {
    const [oxygen, first, second] = waters.subarray(n, n + 3);
    const a = lengths.get(key(oxygen, first)) ?? Number.NaN;
    const b = lengths.get(key(oxygen, second)) ?? Number.NaN;
    const base = lengths.get(key(first, second)) ?? thirdSide(a, b, apexAngles.get(oxygen) ?? Number.NaN);
    if (Number.isNaN(a + b + base)) {
      throw new InputError(
        `The water with ${describeAtoms(topology, [oxygen])} cannot be made rigid: it lacks a bond length or its angle.`,
      );
    }
    yield [oxygen, first, a];
    yield [oxygen, second, b];
    yield [first, second, base];
  }
}
