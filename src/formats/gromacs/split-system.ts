import type { System } from '../../model/system.ts';
import { listTerms, TERM_KINDS, type Term, type TermKind, type Terms } from '../../model/terms.ts';

/** Besides the terms: the excluded pairs, the chemical bonds, and the distances that a run holds. */
export type ListName = TermKind | 'exclusions' | 'chemicalBonds' | 'held';

/** A run of atoms that no term leaves, which GROMACS calls a molecule. Its terms count atoms from `first`. */
export interface Piece {
  readonly first: number;
  readonly atomCount: number;
  readonly lists: Readonly<Record<ListName, Term[]>>;
}

const pairsOf = (flat: Int32Array): Term[] =>
  Array.from({ length: flat.length / 2 }, (_, n) => ({ atoms: [flat[2 * n], flat[2 * n + 1]], parameters: [] }));

/** The shortest such runs. Molecules whose atoms are interleaved stay together, so atoms keep their order. */
export function splitSystem(system: System, held: Terms): Piece[] {
  const lists: [ListName, Term[]][] = [
    ...TERM_KINDS.map((kind): [ListName, Term[]] => [kind, listTerms(kind, system.terms[kind])]),
    ['exclusions', pairsOf(system.exclusions)],
    ['chemicalBonds', pairsOf(system.topology.bonds)],
    ['held', listTerms('fixedDistances', held)],
  ];
  const farthest = Int32Array.from(system.masses.keys());
  for (const { atoms } of lists.flatMap(([, terms]) => terms)) {
    const lowest = Math.min(...atoms);
    farthest[lowest] = Math.max(farthest[lowest], ...atoms);
  }

  const pieces: Piece[] = [];
  const pieceOf = new Int32Array(farthest.length);
  for (let first = 0, last = 0; first < farthest.length; first = ++last) {
    for (let atom = first; atom <= last; atom++) last = Math.max(last, farthest[atom]);
    pieceOf.fill(pieces.length, first, last + 1);
    const empty = Object.fromEntries(lists.map(([name]): [ListName, Term[]] => [name, []])) as Piece['lists'];
    pieces.push({ first, atomCount: last + 1 - first, lists: empty });
  }
  for (const [name, terms] of lists) {
    for (const { atoms, parameters } of terms) {
      const piece = pieces[pieceOf[atoms[0]]];
      piece.lists[name].push({ atoms: atoms.map((atom) => atom - piece.first), parameters });
    }
  }
  return pieces;
}
