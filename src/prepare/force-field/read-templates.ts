import { childrenNamed, integerAttribute, numberAttribute, textAttribute, type XmlElement } from '../../formats/xml.ts';
import { InputError } from '../../model/errors.ts';
import type { Term } from '../../model/terms.ts';
import type { Template } from './force-field.ts';

export interface TypeLookup {
  indexOf(atom: XmlElement): number;
  /** The charge that `<NonbondedForce>` gives a type, if it does not leave that to the residues. */
  chargeOf(type: number): number | undefined;
}

/** Reads one `<Residue>`, which may refer to its atoms by name or by number. */
export function readTemplate(residue: XmlElement, lookup: TypeLookup): Template {
  const name = textAttribute(residue, 'name');
  const atoms = childrenNamed(residue, 'Atom');
  const atomNames = atoms.map((atom) => textAttribute(atom, 'name'));
  const types = atoms.map((atom) => lookup.indexOf(atom));
  const atomOf: AtomReader = (element, byName, byNumber) => {
    const given = element.attributes[byName];
    const index = given === undefined ? integerAttribute(element, byNumber) : atomNames.indexOf(given);
    if (index >= 0 && index < atoms.length) return index;
    throw new InputError(`Residue ${name} has no atom "${given ?? index}".`, element);
  };
  return {
    name,
    atomNames,
    types,
    charges: atoms.map((atom, n) => lookup.chargeOf(types[n]) ?? numberAttribute(atom, 'charge')),
    bonds: childrenNamed(residue, 'Bond').flatMap((bond) => {
      const ends = [atomOf(bond, 'atomName1', 'from'), atomOf(bond, 'atomName2', 'to')];
      if (ends[0] === ends[1]) throw new InputError('An atom cannot be bonded to itself.', bond);
      return ends;
    }),
    linked: childrenNamed(residue, 'ExternalBond').map((bond) => atomOf(bond, 'atomName', 'from')),
    virtualSites: childrenNamed(residue, 'VirtualSite').map((site) => readVirtualSite(site, atomOf)),
  };
}

type AtomReader = (element: XmlElement, byName: string, byNumber: string) => number;

function readVirtualSite(site: XmlElement, atomOf: AtomReader): Term {
  const kind = textAttribute(site, 'type');
  const parent = (n: number): number => atomOf(site, `atomName${n}`, `atom${n}`);
  const weight = (suffix: string): number => numberAttribute(site, `weight${suffix}`);
  const term = (third: number, parameters: number[]): Term => ({
    atoms: [atomOf(site, 'siteName', 'index'), parent(1), parent(2), parent(third)],
    parameters,
  });
  if (numberAttribute(site, 'excludeWith', parent(1)) !== parent(1)) {
    throw new InputError('Holonome cannot give a virtual site the exclusions of any but its first parent.', site);
  }
  if (kind === 'average2') return term(2, [weight('2'), 0, 0]);
  if (kind === 'average3') return term(3, [weight('2'), weight('3'), 0]);
  if (kind === 'outOfPlane') return term(3, [weight('12'), weight('13'), weight('Cross')]);
  throw new InputError(`Holonome cannot compute virtual sites of type "${kind}".`, site);
}
