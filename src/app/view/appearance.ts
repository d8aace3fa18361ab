import type { Annotations } from '../../dynamics/simulation.ts';
import { Element } from '../../model/elements.ts';
import type { Topology } from '../../model/topology.ts';
import type { Anatomy } from './anatomy.ts';
import type { Coloring } from './coloring.ts';

export const REPRESENTATIONS = {
  cartoon: 'Cartoon',
  'ball-and-stick': 'Ball and stick',
  spheres: 'Spheres',
} as const;

export type Representation = keyof typeof REPRESENTATIONS;

export interface Appearance {
  readonly representation: Representation;
  readonly coloring: Coloring;
  /** From 0, hidden, to 1. */
  readonly waterOpacity: number;
}

/** Atoms that are drawn alike. There are at most four such layers, whatever the size of the system. */
export interface Layer {
  readonly atoms: readonly number[];
  /** Flat pairs. */
  readonly bonds: readonly number[];
  /** Of the van der Waals radius. */
  readonly radiusScale: number;
  /** nm */
  readonly stickRadius: number;
  readonly opacity: number;
}

const BALL_AND_STICK = { radiusScale: 0.3, stickRadius: 0.017, opacity: 1 };
const THIN_STICKS = { radiusScale: 0.115, stickRadius: 0.018, opacity: 1 };
const BEADS = { radiusScale: 0.56, stickRadius: 0.04, opacity: 1 };
const SMALL_BEADS = { radiusScale: 0.4, stickRadius: 0.022, opacity: 1 };
const SPHERES = { radiusScale: 1, stickRadius: 0, opacity: 1 };
const LONE_ATOMS = { ...SPHERES, radiusScale: 0.62 };
/** The cartoon stands for these. */
const PEPTIDE_ATOMS = new Set(['N', 'C', 'O', 'OXT']);

/** Clusters are coloured if they divide molecules, and a cartoon would hide the hinges between them. */
export function usualAppearance(
  { bonds }: Topology,
  { chains, solute, waterCount, isBeads }: Anatomy,
  { rigidParts, hinges }: Annotations = {},
): Appearance {
  const divided = rigidParts && bonds.some((atom, slot) => rigidParts[atom] !== rigidParts[bonds[slot ^ 1]]);
  return {
    representation: chains.length > 0 && !hinges?.length ? 'cartoon' : 'ball-and-stick',
    coloring: divided ? 'cluster' : isBeads ? 'chain' : 'element',
    waterOpacity: solute.length > 0 && waterCount > 1 ? 0.1 : 1,
  };
}

export function layersOf(topology: Topology, anatomy: Anatomy, { representation, waterOpacity }: Appearance): Layer[] {
  const { elements, atomNames, bonds } = topology;
  const { isWater, inChain, isBeads } = anatomy;
  const bonded = new Uint8Array(elements.length);
  for (const atom of bonds) bonded[atom] = 1;
  /** United residues have bonds between their alpha carbons, which the cartoon stands for. */
  const isTraced = (a: number, b: number): boolean =>
    representation === 'cartoon' && inChain[a] === 1 && atomNames[a] === 'CA' && atomNames[b] === 'CA';
  const layer = (style: typeof SPHERES, includes: (atom: number) => boolean): Layer => {
    const [atoms, sticks]: number[][] = [[], []];
    for (let atom = 0; atom < elements.length; atom++) if (includes(atom)) atoms.push(atom);
    for (let n = 0; n < bonds.length && style.stickRadius > 0; n += 2)
      if (includes(bonds[n]) && includes(bonds[n + 1]) && !isTraced(bonds[n], bonds[n + 1]))
        sticks.push(bonds[n], bonds[n + 1]);
    return { ...style, atoms, bonds: sticks };
  };
  const usual = representation === 'spheres' ? SPHERES : isBeads ? BEADS : BALL_AND_STICK;
  const inCartoon = (atom: number): boolean => representation === 'cartoon' && inChain[atom] === 1;
  const isSideChain = (atom: number): boolean =>
    elements[atom] !== Element.hydrogen && !PEPTIDE_ATOMS.has(atomNames[atom]);
  return [
    layer(usual, (atom) => !isWater[atom] && !inCartoon(atom) && bonded[atom] === 1),
    layer(usual === SPHERES ? SPHERES : LONE_ATOMS, (atom) => !isWater[atom] && !inCartoon(atom) && !bonded[atom]),
    layer(isBeads ? SMALL_BEADS : THIN_STICKS, (atom) => inCartoon(atom) && isSideChain(atom)),
    layer({ ...usual, opacity: waterOpacity }, (atom) => isWater[atom] === 1 && elements[atom] !== Element.none),
  ].filter(({ atoms, opacity }) => atoms.length > 0 && opacity > 0);
}
