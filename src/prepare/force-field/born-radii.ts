import { Element, elementSymbol } from '../../model/elements.ts';
import type { Assembly } from './assembly.ts';

/** Radius (nm) and screening factor: AMBER's mbondi2 set, for which OBC2 was fitted (Onufriev et al. 2004). */
const BY_ELEMENT: Readonly<Record<string, readonly [number, number]>> = {
  H: [0.12, 0.85],
  C: [0.17, 0.72],
  N: [0.155, 0.79],
  O: [0.15, 0.85],
  F: [0.15, 0.88],
  Si: [0.21, 0.8],
  P: [0.185, 0.86],
  S: [0.18, 0.96],
  Cl: [0.17, 0.8],
};
const OTHER_ELEMENT = [0.15, 0.8];
const RADIUS_OF_HYDROGEN_ON_NITROGEN = 0.13;

/** The force field's own values if it has them. */
export function bornParametersOf({ atoms, forceField }: Assembly, atom: number): { radius: number; screen: number } {
  const { element, type, neighbours } = atoms[atom];
  const [radius, screen] = BY_ELEMENT[elementSymbol(element)] ?? OTHER_ELEMENT;
  const isOnNitrogen = element === Element.hydrogen && atoms[neighbours[0]]?.element === Element.nitrogen;
  return forceField.types[type].born ?? { radius: isOnNitrogen ? RADIUS_OF_HYDROGEN_ON_NITROGEN : radius, screen };
}
