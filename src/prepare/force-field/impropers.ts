import { atomicWeight, Element } from '../../model/elements.ts';
import type { Term } from '../../model/terms.ts';
import type { Assembly, TypedAtom } from './assembly.ts';
import type { Rule } from './force-field.ts';
import { cachedByTypes, fitsPattern, hasWildcard } from './rules.ts';

/** Positions in the list (centre, first, second, third neighbour). */
type Order = readonly number[];

const OUTER_ORDERS: readonly Order[] = [
  [1, 2, 3],
  [1, 3, 2],
  [2, 1, 3],
  [2, 3, 1],
  [3, 1, 2],
  [3, 2, 1],
];

/**
 * The improper torsions about every atom with three or more neighbours. A rule leaves the order of the outer atoms
 * partly open, and forces depend on it by a percent or two, so it is settled exactly as in OpenMM. That includes
 * deciding it once for each sequence of four types and reusing it for later atoms of those types.
 */
export function improperTorsions(assembly: Assembly, rules: readonly Rule[]): Term[] {
  const find = cachedByTypes(assembly.forceField, (types, atoms: readonly number[]) => {
    const match = matchRule(assembly, rules, types);
    const typed = atoms.map((atom) => assembly.atoms[atom]);
    return match && { rule: match.rule, orders: arrange(match.rule, match.outer, typed) };
  });
  const terms: Term[] = [];
  assembly.atoms.forEach(({ neighbours }, centre) => {
    for (const outer of triplesOf(neighbours)) {
      const atoms = [centre, ...outer];
      const found = find(assembly.typesOf(atoms), atoms);
      if (!found) continue;
      for (const parameters of found.rule.terms) {
        for (const order of found.orders) terms.push({ atoms: order.map((n) => atoms[n]), parameters });
      }
    }
  });
  return terms;
}

function triplesOf(items: readonly number[]): number[][] {
  const triples: number[][] = [];
  for (let i = 0; i < items.length; i++) {
    for (let j = i + 1; j < items.length; j++) {
      for (let k = j + 1; k < items.length; k++) triples.push([items[i], items[j], items[k]]);
    }
  }
  return triples;
}

/** The last fitting rule without wildcards, or else the first with them. */
function matchRule(
  { forceField }: Assembly,
  rules: readonly Rule[],
  types: readonly number[],
): { rule: Rule; outer: Order } | undefined {
  const matches = rules.flatMap((rule) => {
    const fits = (slot: number, n: number): boolean => fitsPattern(forceField, rule.atoms[n], types[slot]);
    const outer = fits(0, 0) && OUTER_ORDERS.find((order) => order.every((slot, n) => fits(slot, n + 1)));
    return outer ? [{ rule, outer }] : [];
  });
  return matches.findLast(({ rule }) => !hasWildcard(rule)) ?? matches.at(0);
}

function arrange(rule: Rule, outer: Order, atoms: readonly TypedAtom[]): Order[] {
  const [a, b, c] = outer;
  if (rule.ordering === 'smirnoff') {
    return [
      [0, a, b, c],
      [0, b, c, a],
      [0, c, a, b],
    ];
  }
  if (rule.ordering === 'charmm' && !hasWildcard(rule)) return [[0, a, b, c]];
  return [rule.ordering === 'amber' ? byTemplate(hasWildcard(rule), outer, atoms) : byElement(outer, atoms)];
}

/** Of the first two atoms, carbon leads, then the heavier, then the earlier. */
function byElement([a, b, c]: Order, atoms: readonly TypedAtom[]): Order {
  const [first, second] = [atoms[a].element, atoms[b].element];
  const yields = first !== Element.carbon && (second === Element.carbon || atomicWeight(first) < atomicWeight(second));
  return (first === second && a > b) || yields ? [b, a, 0, c] : [a, b, 0, c];
}

/** Interchangeable atoms go in the order of their residues and templates, as AMBER's LEaP leaves them. */
function byTemplate(wildcard: boolean, outer: Order, atoms: readonly TypedAtom[]): Order {
  const order = [...outer];
  const sort = (m: number, n: number): void => {
    const [p, q] = [atoms[order[m]], atoms[order[n]]];
    const interchangeable = wildcard ? n === 1 || p.element === q.element : p.type === q.type;
    const isLater = (p.residue - q.residue || p.templateIndex - q.templateIndex) > 0;
    if (interchangeable && isLater) [order[m], order[n]] = [order[n], order[m]];
  };
  sort(0, 2);
  sort(1, 2);
  sort(0, 1);
  return [order[0], order[1], 0, order[2]];
}
