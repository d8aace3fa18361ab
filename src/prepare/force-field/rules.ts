import { ANY_ATOM, type AtomPattern, type ForceField, type Rule, type RuleKind } from './force-field.ts';

export const hasWildcard = (rule: Rule): boolean => rule.atoms.includes(ANY_ATOM);

export function fitsPattern({ types }: ForceField, pattern: AtomPattern, type: number): boolean {
  return pattern === type || pattern === ANY_ATOM || pattern === types[type].className;
}

/** Remembers what `find` gave for each sequence of atom types. */
export function cachedByTypes<Rest extends unknown[], Found>(
  forceField: ForceField,
  find: (types: readonly number[], ...rest: Rest) => Found,
): (types: readonly number[], ...rest: Rest) => Found {
  const cache = new Map<number, Found>();
  return (types, ...rest) => {
    const key = types.reduce((sum, type) => sum * forceField.types.length + type, 0);
    if (!cache.has(key)) cache.set(key, find(types, ...rest));
    return cache.get(key) as Found;
  };
}

export type RuleFinder = (types: readonly number[]) => Rule | undefined;

/** Finds the rule for a chain of bonded atoms, read in either direction. One without wildcards goes first. */
export function chainRuleFinder(forceField: ForceField, kind: RuleKind): RuleFinder {
  return cachedByTypes(forceField, (types) => {
    const directions = [types, types.toReversed()];
    const fitting = forceField.rules[kind].filter(({ atoms }) =>
      directions.some((chain) => chain.every((type, n) => fitsPattern(forceField, atoms[n], type))),
    );
    return fitting.find((rule) => !hasWildcard(rule)) ?? fitting.at(0);
  });
}
