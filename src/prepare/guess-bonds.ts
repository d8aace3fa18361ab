import { uniquePairs } from '../math/graph.ts';
import { vectorAt } from '../math/vector.ts';
import type { Box } from '../model/box.ts';
import { formsMolecules, longestBond } from '../model/covalent-radii.ts';
import { Element } from '../model/elements.ts';
import { makeMoleculesWhole } from '../model/molecules.ts';
import type { Topology } from '../model/topology.ts';
import { PointGrid } from './structure/point-grid.ts';

/** nm. Atoms closer than this overlap by mistake; leaving them out also bounds the work for each atom. */
const SHORTEST_BOND = 0.05;

/** The topology's own bonds, and those that distances suggest. Good for drawing; no force field is consulted. */
export function guessBonds(topology: Topology, positions: ArrayLike<number>, box: Box | null): Int32Array {
  const near = bondsByDistance(topology, positions);
  const across = box ? bondsAcrossFaces(topology, positions, box) : [];
  return uniquePairs(topology.atomCount, [...topology.bonds, ...near, ...across]);
}

/** Finds the bonds within a residue or to the next that the cell cuts, by putting each atom beside the one before. */
function bondsAcrossFaces(topology: Topology, positions: ArrayLike<number>, box: Box): number[] {
  const { atomCount, atomResidues } = topology;
  const inFileOrder = Int32Array.from({ length: 2 * (atomCount - 1) }, (_, slot) => (slot + 1) >> 1);
  const joined = Float64Array.from(positions);
  makeMoleculesWhole(inFileOrder, joined, box);
  return bondsByDistance(topology, joined).filter(
    (atom, slot, bonds) => Math.abs(atomResidues[atom] - atomResidues[bonds[slot ^ 1]]) <= 1,
  );
}

/** A hydrogen is bonded to the nearest heavy atom only. */
function bondsByDistance({ elements }: Topology, positions: ArrayLike<number>): number[] {
  const present = [...new Set(elements)].filter(formsMolecules);
  const heavyAtoms = new PointGrid<number>(Math.max(...present.map((element) => longestBond(element, element))));
  const partnersOf = (atom: number): { item: number; distance: number }[] =>
    heavyAtoms
      .near(vectorAt(positions, atom))
      .filter(({ item, distance }) => distance < longestBond(elements[atom], elements[item]));
  const bonds: number[] = [];
  for (const [atom, element] of elements.entries()) {
    if (element === Element.hydrogen || !present.includes(element)) continue;
    const partners = partnersOf(atom);
    if (partners.some(({ distance }) => distance < SHORTEST_BOND)) continue;
    for (const { item } of partners) bonds.push(item, atom);
    heavyAtoms.add(vectorAt(positions, atom), atom);
  }
  for (const [atom, element] of elements.entries()) {
    if (element !== Element.hydrogen) continue;
    const [nearest] = partnersOf(atom).sort((a, b) => a.distance - b.distance);
    if (nearest) bonds.push(nearest.item, atom);
  }
  return bonds;
}
