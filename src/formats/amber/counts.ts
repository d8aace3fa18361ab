import { InputError } from '../../model/errors.ts';
import { checkAtomCount, checkTypeCount } from '../../model/limits.ts';
import type { PrmtopSections } from './sections.ts';

/** Where each count stands in POINTERS; AMBER's own names are NATOM, NTYPES, NBONH and so on. */
const POINTERS = {
  atoms: 0,
  types: 1,
  bondsWithHydrogen: 2,
  anglesWithHydrogen: 4,
  dihedralsWithHydrogen: 6,
  exclusions: 10,
  residues: 11,
  otherBonds: 12,
  otherAngles: 13,
  otherDihedrals: 14,
  bondTypes: 15,
  angleTypes: 16,
  dihedralTypes: 17,
  perturbed: 20,
  boxShape: 27,
  solventCap: 29,
} as const;

export type Counts = Readonly<Record<keyof typeof POINTERS, number>>;

export function readCounts(sections: PrmtopSections): Counts {
  const values = sections.integers('POINTERS', undefined, 0, 2 ** 31 - 1);
  const place = sections.placeOf('POINTERS', 0);
  if (values.length <= POINTERS.solventCap) throw new InputError('POINTERS is cut short.', place);
  const counts = Object.fromEntries(Object.entries(POINTERS).map(([name, index]) => [name, values[index]])) as Counts;
  checkAtomCount(counts.atoms, place);
  checkTypeCount(counts.types, place);
  return counts;
}
