export interface Residue {
  readonly name: string;
  /** As numbered in the source file. */
  readonly number: number;
  readonly insertionCode: string;
  readonly chain: string;
}

/** What the particles are and how they connect: all that a viewer or a structure file needs. */
export interface Topology {
  readonly atomCount: number;
  readonly atomNames: readonly string[];
  /** Atomic numbers; 0 for virtual sites and beads. */
  readonly elements: Uint8Array;
  /** Each atom's index into `residues`. */
  readonly atomResidues: Int32Array;
  readonly residues: readonly Residue[];
  /** Chemical bonds as flat pairs, lower index first. A rigid water's H-H distance is not one. */
  readonly bonds: Int32Array;
}

/** Names atoms for a message, counting from 1 as structure files do: "CA of ALA 2 (atom 9)". */
export function describeAtoms(topology: Topology, atoms: readonly number[], limit = 3): string {
  const names = atoms.slice(0, limit).map((atom) => {
    const { name, number, insertionCode } = topology.residues[topology.atomResidues[atom]];
    return `${topology.atomNames[atom]} of ${name} ${number}${insertionCode} (atom ${atom + 1})`;
  });
  return names.join(', ') + (atoms.length > limit ? ` and ${atoms.length - limit} more` : '');
}
