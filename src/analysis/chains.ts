import { adjacencyOf, type Groups, membersOf } from '../math/graph.ts';
import { Element } from '../model/elements.ts';
import { moleculesOfTopology } from '../model/molecules.ts';
import { isAminoAcid } from '../model/selection.ts';
import type { Topology } from '../model/topology.ts';

/** A molecule large enough to have a shape. */
export interface Chain {
  readonly atoms: Int32Array;
  /** Its atoms other than hydrogen. */
  readonly skeleton: Int32Array;
  /** From end to end: the alpha carbons of a protein, otherwise the longest run of bonded atoms. */
  readonly path: readonly number[];
}

const FEWEST_SKELETON_ATOMS = 3;

export function chainsOf(topology: Topology): Chain[] {
  const { atomCount, bonds, elements, atomNames, residues, atomResidues } = topology;
  const molecules = moleculesOfTopology(topology);
  const neighbours = adjacencyOf(atomCount, bonds);
  const inSkeleton = (atom: number): boolean => elements[atom] !== Element.hydrogen;
  const chains: Chain[] = [];
  for (let molecule = 0; molecule < molecules.count; molecule++) {
    const atoms = membersOf(molecules, molecule);
    const skeleton = atoms.filter(inSkeleton);
    if (skeleton.length < FEWEST_SKELETON_ATOMS) continue;
    const alphas = skeleton.filter(
      (atom) => atomNames[atom] === 'CA' && isAminoAcid(residues[atomResidues[atom]].name),
    );
    const farthestFrom = (start: number): number[] => pathToFarthest(neighbours, start, inSkeleton);
    const path = alphas.length > 1 ? [...alphas] : farthestFrom(farthestFrom(skeleton[0])[0]);
    if (path.length > 1) chains.push({ atoms, skeleton, path });
  }
  return chains;
}

/** From the atom most bonds away from `start`, back to it. */
function pathToFarthest(neighbours: Groups, start: number, allowed: (atom: number) => boolean): number[] {
  const cameFrom = new Map([[start, -1]]);
  let farthest = start;
  for (const atom of cameFrom.keys()) {
    farthest = atom;
    for (const next of membersOf(neighbours, atom)) if (allowed(next) && !cameFrom.has(next)) cameFrom.set(next, atom);
  }
  const path: number[] = [];
  for (let atom = farthest; atom >= 0; atom = cameFrom.get(atom) ?? -1) path.push(atom);
  return path;
}
