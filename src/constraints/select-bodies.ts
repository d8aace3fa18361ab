import { adjacencyOf, type Groups, groupByKey, labelComponents, membersOf } from '../math/graph.ts';
import { InputError } from '../model/errors.ts';
import { moleculesOfTopology } from '../model/molecules.ts';
import { isAminoAcid, selectAtoms } from '../model/selection.ts';
import type { Topology } from '../model/topology.ts';
import { smallRingBonds } from './rings.ts';

type Parts = (topology: Topology) => number[][];

/** What may follow "each". */
const PARTS: Readonly<Record<string, Parts>> = {
  ring: ringSystems,
  'side chain': sideChains,
  'peptide plane': peptidePlanes,
  residue: ({ atomResidues, residues }) => listGroups(groupByKey(atomResidues, residues.length)),
  molecule: (topology) => listGroups(moleculesOfTopology(topology)),
};

/** The atoms of each body that a text like "resid 1-10; each ring in chain B" names. */
export function selectBodies(topology: Topology, text: string): number[][] {
  return text
    .split(';')
    .map((clause) => clause.trim().replace(/\s+/g, ' '))
    .filter((clause) => clause !== '')
    .flatMap((clause) => {
      const [, part, within = 'all'] = /^each (.+?)(?: in (.+))?$/i.exec(clause) ?? [];
      const bodies = part === undefined ? [[...selectAtoms(topology, clause)]] : eachPart(topology, part, within);
      const found = bodies.filter((atoms) => atoms.length > 1);
      if (found.length > 0) return found;
      throw new InputError(`The rigid bodies "${clause.slice(0, 200)}" match no group of two or more atoms.`);
    });
}

/** Those parts that lie wholly within a selection. */
function eachPart(topology: Topology, part: string, within: string): number[][] {
  const name = part.toLowerCase().replace('-', ' ');
  if (!Object.hasOwn(PARTS, name)) {
    throw new InputError(
      `Rigid bodies cannot be "each ${part.slice(0, 200)}". Known are ${Object.keys(PARTS).join(', ')}.`,
    );
  }
  const allowed = new Set(selectAtoms(topology, within));
  return PARTS[name](topology).filter((atoms) => atoms.every((atom) => allowed.has(atom)));
}

function listGroups(groups: Groups): number[][] {
  return Array.from({ length: groups.count }, (_, group) => [...membersOf(groups, group)]);
}

function componentsOf(atomCount: number, pairs: ArrayLike<number>): number[][] {
  const { labels, count } = labelComponents(atomCount, pairs);
  return listGroups(groupByKey(labels, count)).filter((atoms) => atoms.length > 1);
}

/** Fused rings count as one, and take along the atoms that are bonded to them alone, such as hydrogens. */
function ringSystems(topology: Topology): number[][] {
  const neighbours = adjacencyOf(topology.atomCount, topology.bonds);
  const endsAt = (atom: number): Int32Array =>
    membersOf(neighbours, atom).filter((other) => membersOf(neighbours, other).length === 1);
  const rings = componentsOf(topology.atomCount, smallRingBonds(topology));
  return rings.map((ring) => ring.flatMap((atom) => [atom, ...endsAt(atom)]));
}

/** From the beta carbon outwards. */
function sideChains({ atomCount, atomNames, atomResidues, residues, bonds }: Topology): number[][] {
  const isOffBackbone = (atom: number): boolean =>
    isAminoAcid(residues[atomResidues[atom]].name) && atomNames[atom] !== 'CA' && atomNames[atom] !== 'N';
  const kept = bonds.filter(
    (atom, end) =>
      isOffBackbone(atom) && isOffBackbone(bonds[end ^ 1]) && atomResidues[atom] === atomResidues[bonds[end ^ 1]],
  );
  return componentsOf(atomCount, kept).filter((atoms) => atoms.some((atom) => atomNames[atom] === 'CB'));
}

/** The C and N of a peptide bond and all atoms bonded to them, so that neighbouring planes share an alpha carbon. */
function peptidePlanes({ atomCount, atomNames, atomResidues, bonds }: Topology): number[][] {
  const neighbours = adjacencyOf(atomCount, bonds);
  return [...bonds.keys()]
    .map((end) => [bonds[end], bonds[end ^ 1]])
    .filter(([c, n]) => atomNames[c] === 'C' && atomNames[n] === 'N' && atomResidues[c] !== atomResidues[n])
    .map(([c, n]) => [...membersOf(neighbours, c), ...membersOf(neighbours, n)]);
}
