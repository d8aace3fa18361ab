import { Element } from '../../model/elements.ts';
import type { Topology } from '../../model/topology.ts';
import type { Anatomy } from './anatomy.ts';

export const REPRESENTATIONS = {
  cartoon: 'Cartoon',
  'ball-and-stick': 'Ball and stick',
  spheres: 'Spheres',
} as const;

export type Representation = keyof typeof REPRESENTATIONS;

export interface Appearance {
  readonly representation: Representation;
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
const SPHERES = { radiusScale: 1, stickRadius: 0, opacity: 1 };
const LONE_ATOMS = { ...SPHERES, radiusScale: 0.62 };
/** The cartoon stands for these. */
const PEPTIDE_ATOMS = new Set(['N', 'C', 'O', 'OXT']);

export function usualAppearance({ chains, solute, waterCount }: Anatomy): Appearance {
  return {
    representation: chains.length > 0 ? 'cartoon' : 'ball-and-stick',
    waterOpacity: solute.length > 0 && waterCount > 1 ? 0.1 : 1,
  };
}

export function layersOf(topology: Topology, anatomy: Anatomy, { representation, waterOpacity }: Appearance): Layer[] {
  const { elements, atomNames, bonds } = topology;
  const { isWater, inChain } = anatomy;
  const bonded = new Set(bonds);
  const layer = (style: typeof SPHERES, includes: (atom: number) => boolean): Layer => ({
    ...style,
    atoms: [...elements.keys()].filter(includes),
    bonds: style.stickRadius > 0 ? [...bonds.filter((atom, slot) => includes(atom) && includes(bonds[slot ^ 1]))] : [],
  });
  const usual = representation === 'spheres' ? SPHERES : BALL_AND_STICK;
  const inCartoon = (atom: number): boolean => representation === 'cartoon' && inChain[atom] === 1;
  const isSideChain = (atom: number): boolean =>
    elements[atom] !== Element.hydrogen && !PEPTIDE_ATOMS.has(atomNames[atom]);
  return [
    layer(usual, (atom) => !isWater[atom] && !inCartoon(atom) && bonded.has(atom)),
    layer(usual === SPHERES ? SPHERES : LONE_ATOMS, (atom) => !isWater[atom] && !inCartoon(atom) && !bonded.has(atom)),
    layer(THIN_STICKS, (atom) => inCartoon(atom) && isSideChain(atom)),
    layer({ ...usual, opacity: waterOpacity }, (atom) => isWater[atom] === 1 && elements[atom] !== Element.none),
  ].filter(({ atoms, opacity }) => atoms.length > 0 && opacity > 0);
}
