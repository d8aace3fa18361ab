import { groupByKey, membersOf } from '../../math/graph.ts';
import { norm, placeByInternals, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import { InputError } from '../../model/errors.ts';
import type { Residue, Topology } from '../../model/topology.ts';
import { NM_PER_ANGSTROM, RADIANS_PER_DEGREE } from '../../model/units.ts';
import { AMINO_ACIDS_BY_LETTER, aminoAcidOf, atomNameTranslator } from '../structure/names.ts';
import type { TraceResidue } from './united-system.ts';

const LETTERS_BY_NAME = new Map([...AMINO_ACIDS_BY_LETTER].map(([letter, name]) => [name, letter]));
const STANDS_FOR: Readonly<Record<string, string>> = { MSE: 'MET', HYP: 'PRO', ACE: 'GLY', NME: 'GLY', NMA: 'GLY' };
/** Distances (nm) between alpha carbons: a gap lies beyond the first, a cis peptide below the second. */
const [LONGEST_LINK, SHORTEST_TRANS_LINK, SHORTEST_LINK] = [0.45, 0.33, 0.2];

const letterOf = (name: string): string | undefined =>
  LETTERS_BY_NAME.get(STANDS_FOR[name.toUpperCase()] ?? aminoAcidOf(name) ?? '');
const nameOf = ({ name, chain, number, insertionCode }: Residue): string => `${name} ${chain}${number}${insertionCode}`;

/** The virtual-bond angle and dihedral, in degrees. */
export interface TraceShape {
  readonly theta: number;
  readonly gamma: number;
}

/** A chain with the same angles at every residue, and bonds of `peptideLength` (angstrom). */
export function regularTrace(names: readonly string[], shape: TraceShape, peptideLength: number): TraceResidue[] {
  const [theta, gamma] = [shape.theta * RADIANS_PER_DEGREE, shape.gamma * RADIANS_PER_DEGREE];
  let trail: readonly [Vector, Vector, Vector] = [
    [0, 1, 0],
    [0, 0, 0],
    [1, 0, 0],
  ];
  return names.map((name, index) => {
    const letter = letterOf(name);
    if (!letter) throw new InputError(`UNRES dynamics has no residue ${name}.`);
    trail = [trail[1], trail[2], placeByInternals(trail, peptideLength * NM_PER_ANGSTROM, theta, gamma)];
    return { label: { name, number: index + 1, insertionCode: '', chain: 'A' }, letter, alphaCarbon: trail[2] };
  });
}

type Remark = (what: string, where: string) => void;

/** The protein chains of a structure, by their alpha carbons. Sites named SC, as a run writes them, are kept too. */
export function traceOf(topology: Topology, positions: Float64Array): { chains: TraceResidue[][]; warnings: string[] } {
  const remarks = new Map<string, Set<string>>();
  const remark: Remark = (what, where) => remarks.set(what, (remarks.get(what) ?? new Set<string>()).add(where));
  const chains = linkResidues(aminoAcidsOf(topology, positions, remark), remark);
  if (chains.length === 0) throw new InputError('UNRES dynamics needs a protein or a peptide, and there is none here.');
  const warnings = [...remarks].map(([what, places]) => `${what}: ${listed([...places])}.`);
  return { chains, warnings: [...warnings, ...disulfideWarning(topology, positions)] };
}

function aminoAcidsOf(topology: Topology, positions: Float64Array, remark: Remark): TraceResidue[] {
  const { residues, atomNames, atomResidues } = topology;
  const atomsByResidue = groupByKey(atomResidues, residues.length);
  return residues.flatMap((label, index) => {
    const translate = atomNameTranslator(label.name);
    const positionOf = (name: string): Vector | undefined => {
      const atom = membersOf(atomsByResidue, index).find((member) => translate(atomNames[member]) === name);
      return atom === undefined ? undefined : vectorAt(positions, atom);
    };
    const [letter, alphaCarbon] = [letterOf(label.name), positionOf('CA') ?? positionOf('CH3')];
    if (!letter && positionOf('CA') && positionOf('N') && positionOf('C')) {
      throw new InputError(`UNRES dynamics has no residue ${nameOf(label)}. Rename it to the nearest of the twenty.`);
    }
    if (!letter) remark('Left out what is not protein', label.name);
    else if (!alphaCarbon) remark('Left out residues without an alpha carbon', nameOf(label));
    else if (/^(MSE|HYP)$/i.test(label.name)) remark('Treated as the usual amino acid', nameOf(label));
    return letter && alphaCarbon ? [{ label, letter, alphaCarbon, sideChain: positionOf('SC') }] : [];
  });
}

function linkResidues(residues: readonly TraceResidue[], remark: Remark): TraceResidue[][] {
  const chains: TraceResidue[][] = [];
  residues.forEach((residue, index) => {
    const [last, name] = [residues[index - 1], nameOf(residue.label)];
    const isSameChain = index > 0 && last.label.chain === residue.label.chain;
    const distance = isSameChain ? norm(subtract(residue.alphaCarbon, last.alphaCarbon)) : Number.POSITIVE_INFINITY;
    if (distance < SHORTEST_LINK) throw new InputError(`${name} lies on top of the residue before it.`);
    if (distance < SHORTEST_TRANS_LINK) remark('Made a cis peptide trans before', name);
    if (isSameChain && distance > LONGEST_LINK) remark('Left a gap in the chain open before', name);
    if (distance > LONGEST_LINK) chains.push([]);
    chains[chains.length - 1].push(residue);
  });
  for (const [lone, next] of chains) if (!next) remark('Left out lone residues', nameOf(lone.label));
  return chains.filter(({ length }) => length > 1);
}

function listed(places: readonly string[]): string {
  return places.slice(0, 6).join(', ') + (places.length > 6 ? ` and ${places.length - 6} more` : '');
}

function disulfideWarning({ atomNames }: Topology, positions: Float64Array): string[] {
  const sulfurs = atomNames.flatMap((name, atom) => (name === 'SG' ? [vectorAt(positions, atom)] : []));
  const hasBridge = sulfurs.some((one, n) => sulfurs.slice(0, n).some((other) => norm(subtract(one, other)) < 0.25));
  return hasBridge ? ['Left out the disulfide bonds, which the model does not have.'] : [];
}
