import { type Groups, groupByKey, membersOf } from '../../math/graph.ts';
import { Element } from '../../model/elements.ts';
import { findWaters, moleculesOfTopology } from '../../model/molecules.ts';
import { isAminoAcid } from '../../model/selection.ts';
import type { Topology } from '../../model/topology.ts';

/** One residue of a chain: the atom that the cartoon passes through, and two that tell which way it lies. */
export interface TracePoint {
  readonly center: number;
  readonly from: number;
  readonly toward: number;
}

export interface Chain {
  readonly protein: boolean;
  readonly points: readonly TracePoint[];
}

/** The parts of a system, as a viewer tells them apart. */
export interface Anatomy {
  readonly molecules: Groups;
  /** By atom. */
  readonly isWater: Uint8Array;
  /** By atom: whether its residue is part of a chain. */
  readonly inChain: Uint8Array;
  readonly chains: readonly Chain[];
  readonly waterCount: number;
  /** Whether it is a coarse model: bonded particles, none of which is an atom. */
  readonly isBeads: boolean;
  /** The atoms to keep in the middle of the view. Empty for a plain liquid. */
  readonly solute: readonly number[];
}

const SHORTEST_CHAIN = 4;

export function anatomyOf(topology: Topology): Anatomy {
  const { atomResidues } = topology;
  const flagResiduesOf = (atoms: Iterable<number>): Uint8Array => {
    const residues = new Set(Array.from(atoms, (atom) => atomResidues[atom]));
    return Uint8Array.from(atomResidues, (residue) => Number(residues.has(residue)));
  };
  const waters = findWaters(topology);
  const chains = findChains(topology);
  const molecules = moleculesOfTopology(topology);
  const inChain = flagResiduesOf(chains.flatMap(({ points }) => points.map(({ center }) => center)));
  const solute = chains.length > 0 ? [...inChain.keys()].filter((atom) => inChain[atom]) : loneLargest(molecules);
  const isBeads = topology.bonds.length > 0 && topology.elements.every((element) => element === Element.none);
  const isWater = flagResiduesOf(waters);
  return { molecules, isWater, inChain, chains, waterCount: waters.length / 3, isBeads, solute };
}

/** The atoms of the largest molecule, if no other is as large. */
function loneLargest(molecules: Groups): number[] {
  const sizes = Array.from({ length: molecules.count }, (_, molecule) => membersOf(molecules, molecule).length);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const first = sizes.indexOf(largest);
  return first === sizes.lastIndexOf(largest) ? [...membersOf(molecules, first)] : [];
}

/** Runs of amino acids or nucleotides, each bonded to the one before. */
function findChains({ atomNames, atomResidues, residues, bonds }: Topology): Chain[] {
  const followsPrevious = new Uint8Array(residues.length);
  for (let n = 0; n < bonds.length; n += 2) {
    if (atomResidues[bonds[n + 1]] === atomResidues[bonds[n]] + 1) followsPrevious[atomResidues[bonds[n + 1]]] = 1;
  }
  const residueAtoms = groupByKey(atomResidues, residues.length);
  const chains: { protein: boolean; points: TracePoint[] }[] = [];
  let previousIsTraced = false;
  residues.forEach(({ name }, residue) => {
    const protein = isAminoAcid(name);
    const named = (pattern: RegExp): number | undefined =>
      membersOf(residueAtoms, residue).find((atom) => pattern.test(atomNames[atom]));
    const patterns = protein ? [/^CA$/, /^C$/, /^(O|OC1|OT1|O1)$/] : [/^C3['*]$/, /^C3['*]$/, /^C1['*]$/];
    const [center, from, toward] = patterns.map(named);
    const continues = previousIsTraced && followsPrevious[residue];
    previousIsTraced = center !== undefined;
    if (center === undefined) return;
    if (!continues) chains.push({ protein, points: [] });
    chains[chains.length - 1].points.push({ center, from: from ?? center, toward: toward ?? center });
  });
  return chains.filter(({ points }) => points.length >= SHORTEST_CHAIN);
}
