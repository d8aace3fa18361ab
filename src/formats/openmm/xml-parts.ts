/** The pieces of XML that OpenMM's serialised Systems and States are made of. */

import { type Box, boxFromVectors } from '../../model/box.ts';
import { InputError } from '../../model/errors.ts';
import { locating } from '../system-source.ts';
import { childNamed, integerAttribute, numberAttribute, requiredChild, type XmlElement } from '../xml.ts';

/** The children of a list that may be left out. */
export const rowsOf = (parent: XmlElement, list: string): readonly XmlElement[] =>
  childNamed(parent, list)?.children ?? [];

export const numbersOf = (element: XmlElement, names: readonly string[]): number[] =>
  names.map((name) => numberAttribute(element, name));

export const vectorOf = (element: XmlElement): number[] => numbersOf(element, ['x', 'y', 'z']);

/** The attributes p1, p2, ... that name the particles of a term. */
export const particleAttributes = (arity: number): string[] => Array.from({ length: arity }, (_, n) => `p${n + 1}`);

export function particlesOf(element: XmlElement, attributes: readonly string[], atomCount: number): number[] {
  const atoms = attributes.map((name) => integerAttribute(element, name));
  for (const [slot, atom] of atoms.entries()) {
    if (atom < 0 || atom >= atomCount) throw new InputError(`There is no particle ${atom}.`, element);
    if (atoms.indexOf(atom) < slot) throw new InputError(`Particle ${atom} is named twice.`, element);
  }
  return atoms;
}

/** The rows of a force that has one for every particle. */
export function perParticleRows(force: XmlElement, atomCount: number): readonly XmlElement[] {
  const rows = rowsOf(force, 'Particles');
  if (rows.length === atomCount) return rows;
  throw new InputError(`This force has ${rows.length} particles, but the System has ${atomCount}.`, force);
}

export function boxOf(parent: XmlElement): Box | null {
  const element = childNamed(parent, 'PeriodicBoxVectors');
  if (!element) return null;
  const vectors = ['A', 'B', 'C'].flatMap((name) => vectorOf(requiredChild(element, name)));
  return locating(element, () => boxFromVectors(vectors));
}
