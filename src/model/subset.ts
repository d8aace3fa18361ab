import type { Residue, Topology } from './topology.ts';

/** The topology of some atoms, given in ascending order, with their residues and the bonds among them. */
export function subsetTopology(topology: Topology, atoms: Int32Array): Topology {
  const newIndices = new Int32Array(topology.atomCount).fill(-1);
  const atomResidues = new Int32Array(atoms.length);
  const residues: Residue[] = [];
  for (const [index, atom] of atoms.entries()) {
    const residue = topology.atomResidues[atom];
    if (index === 0 || residue !== topology.atomResidues[atoms[index - 1]]) residues.push(topology.residues[residue]);
    atomResidues[index] = residues.length - 1;
    newIndices[atom] = index;
  }
  const bonds: number[] = [];
  for (let slot = 0; slot < topology.bonds.length; slot += 2) {
    const [i, j] = [newIndices[topology.bonds[slot]], newIndices[topology.bonds[slot + 1]]];
    if (i >= 0 && j >= 0) bonds.push(i, j);
  }
  return {
    atomCount: atoms.length,
    atomNames: Array.from(atoms, (atom) => topology.atomNames[atom]),
    elements: Uint8Array.from(atoms, (atom) => topology.elements[atom]),
    atomResidues,
    residues,
    bonds: Int32Array.from(bonds),
  };
}

export function subsetPositions(positions: Float32Array, atoms: Int32Array): Float32Array {
  const kept = new Float32Array(3 * atoms.length);
  for (let index = 0; index < atoms.length; index++) {
    for (let axis = 0; axis < 3; axis++) kept[3 * index + axis] = positions[3 * atoms[index] + axis];
  }
  return kept;
}
