import { labelComponents } from '../../math/graph.ts';
import { atomicWeight, Element, elementSymbol, guessElement } from '../../model/elements.ts';
import type { Residue, Topology } from '../../model/topology.ts';

/** A bonded particle lighter than this (amu) is a hydrogen, perhaps with mass taken from its neighbour. */
export const HEAVIEST_HYDROGEN = 6.5;

/**
 * Names for a System that came without a structure file: elements from masses, and a residue to each molecule.
 * `links` are flat pairs that include each virtual site with a parent.
 */
export function unnamedTopology(masses: readonly number[], bonds: Int32Array, links: readonly number[]): Topology {
  const natural = [...masses];
  for (const [slot, atom] of bonds.entries()) {
    const partner = bonds[slot ^ 1];
    if (masses[atom] === 0 || masses[atom] > HEAVIEST_HYDROGEN || masses[partner] <= masses[atom]) continue;
    natural[partner] += natural[atom] - atomicWeight(Element.hydrogen);
    natural[atom] = atomicWeight(Element.hydrogen);
  }
  const elements = Uint8Array.from(natural, (mass) => guessElement('', mass));
  const atomNames = Array.from(elements, (element) => (element === Element.none ? 'M' : elementSymbol(element)));

  const { labels } = labelComponents(masses.length, links);
  const atomResidues = new Int32Array(masses.length);
  const residues: Residue[] = [];
  for (let start = 0, end = 0; start < masses.length; start = end) {
    while (labels[end] === labels[start]) end++;
    atomResidues.fill(residues.length, start, end);
    const name = residueNameOf(atomNames.slice(start, end));
    residues.push({ name, number: residues.length + 1, insertionCode: '', chain: '' });
  }
  return { atomCount: masses.length, atomNames, elements, atomResidues, residues, bonds };
}

function residueNameOf(symbols: readonly string[]): string {
  if (symbols.length === 1) return symbols[0].toUpperCase();
  return /^HHM*O$/.test(symbols.toSorted().join('')) ? 'HOH' : 'MOL';
}
