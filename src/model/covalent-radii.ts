import { elementSymbol } from './elements.ts';

/** Covalent radii (nm) of the elements that make molecules, from Cordero et al. 2008. */
const RADII: Readonly<Record<string, number>> = {
  H: 0.031,
  B: 0.084,
  C: 0.076,
  N: 0.071,
  O: 0.066,
  F: 0.057,
  Si: 0.111,
  P: 0.107,
  S: 0.105,
  Cl: 0.102,
  Se: 0.12,
  Br: 0.12,
  I: 0.139,
};
const OTHER_RADIUS = 0.135;
const BOND_TOLERANCE = 0.04;

const radiusOf = (element: number): number => RADII[elementSymbol(element)] ?? OTHER_RADIUS;

/** False for metals, noble gases and sites that are no atoms. */
export const formsMolecules = (element: number): boolean => elementSymbol(element) in RADII;

/** The distance (nm) within which atoms of two elements look bonded. */
export const longestBond = (first: number, second: number): number =>
  radiusOf(first) + radiusOf(second) + BOND_TOLERANCE;
