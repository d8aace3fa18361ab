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

/** The protein chains of a structure, by their alpha carbons. Sites named SC, as a run writes them, are kept too. */
export function traceOf(topology: Topology, positions: Float64Array): { chains: TraceResidue[][]; warnings: string[] } {
  const { residues, atomNames, atomResidues } = topology;
  const atomsByResidue = groupByKey(atomResidues, residues.length);
  const chains: TraceResidue[][] = [];
  const remarks = new Map<string, string[]>();
  const remark = (what: string, where: string): void => {
    if (!remarks.get(what)?.push(where)) remarks.set(what, [where]);
  };
  residues.forEach((label, index) => {
    const translate = atomNameTranslator(label.name);
    const positionOf = (name: string): Vector | undefined => {
      const atom = membersOf(atomsByResidue, index).find((member) => translate(atomNames[member]) === name);
      return atom === undefined ? undefined : vectorAt(positions, atom);
    };
    const [letter, alphaCarbon] = [letterOf(label.name), positionOf('CA') ?? positionOf('CH3')];
    if (!letter && positionOf('CA') && positionOf('N') && positionOf('C')) {
      throw new InputError(`UNRES dynamics has no residue ${nameOf(label)}. Rename it to the nearest of the twenty.`);
    }
    if (!letter) return remark('Left out what is not protein', label.name);
    if (!alphaCarbon) return remark('Left out residues without an alpha carbon', nameOf(label));
    if (/^(MSE|HYP)$/i.test(label.name)) remark('Treated as the usual amino acid', nameOf(label));
    const residue = { label, letter, alphaCarbon, sideChain: positionOf('SC') };
    const last = chains.at(-1)?.at(-1);
    const isSameChain = last?.label.chain === label.chain;
    const distance = last && isSameChain ? norm(subtract(alphaCarbon, last.alphaCarbon)) : Number.POSITIVE_INFINITY;
    if (distance < SHORTEST_LINK) throw new InputError(`${nameOf(label)} lies on top of the residue before it.`);
    if (distance < SHORTEST_TRANS_LINK) remark('Cis peptides become trans, before', nameOf(label));
    if (distance <= LONGEST_LINK) return void chains[chains.length - 1].push(residue);
    if (isSameChain) remark('The chain has a gap, and is left open before', nameOf(label));
    chains.push([residue]);
  });
  for (const [lone] of chains.filter(({ length }) => length === 1))
    remark('Left out lone residues', nameOf(lone.label));
  const kept = chains.filter(({ length }) => length > 1);
  if (kept.length === 0) throw new InputError('UNRES dynamics needs a protein or a peptide, and there is none here.');
  const warnings = [...remarks].map(([what, places]) => `${what}: ${listed([...new Set(places)])}.`);
  return { chains: kept, warnings: [...warnings, ...disulfideWarning(topology, positions)] };
}

function listed(places: readonly string[]): string {
  return places.slice(0, 6).join(', ') + (places.length > 6 ? ` and ${places.length - 6} more` : '');
}

function disulfideWarning({ atomNames }: Topology, positions: Float64Array): string[] {
  const sulfurs = atomNames.flatMap((name, atom) => (name === 'SG' ? [vectorAt(positions, atom)] : []));
  const hasBridge = sulfurs.some((one, n) => sulfurs.slice(0, n).some((other) => norm(subtract(one, other)) < 0.25));
  return hasBridge ? ['Left out the disulfide bonds, which the model does not have.'] : [];
}
