import { atomicWeight, Element, elementSymbol } from '../../model/elements.ts';
import type { System } from '../../model/system.ts';
import { listTerms } from '../../model/terms.ts';
import {
  type Coefficients,
  coefficientsAt,
  exceptionsToRule,
  hasSigmaEpsilon,
  sigmaEpsilonOf,
} from '../lennard-jones-mixing.ts';

export type Row = readonly (string | number)[];

/** Twelve digits hide the rounding of unit conversions. An empty section is left out. */
export function section(name: string, columns: string, rows: readonly Row[]): string {
  if (rows.length === 0) return '';
  const cell = (value: string | number): string =>
    (typeof value === 'number' ? String(Number(value.toPrecision(12))) : value).padStart(6);
  return `[ ${name} ]\n; ${columns}\n${rows.map((row) => row.map(cell).join(' ')).join('\n')}\n\n`;
}

/** The head of a topology, and the conventions that its molecules must follow. */
export interface WrittenForceField {
  readonly text: string;
  readonly coulombScale: number;
  typeNameOf(atom: number): string;
  /** The two numbers that stand for Lennard-Jones coefficients under the combination rule. */
  lennardJones(coefficients: Coefficients): number[];
}

export function writeForceField(system: System): WrittenForceField {
  const { lennardJones: table, lennardJonesTypes, masses, topology } = system;
  const typeNameOf = (atom: number): string =>
    `${masses[atom] === 0 ? 'M' : elementSymbol(topology.elements[atom])}_${lennardJonesTypes[atom] + 1}`;
  const examples = [...new Map(Array.from(masses.keys(), (atom) => [typeNameOf(atom), atom])).values()];
  const types = examples.map((atom) => lennardJonesTypes[atom]);

  const arithmetic = exceptionsToRule(table, types, 'lorentzBerthelot');
  const geometric = exceptionsToRule(table, types, 'geometric');
  const usesSigma = arithmetic.length <= geometric.length && allHaveSigmaEpsilon(system, types);
  const lennardJones = (coefficients: Coefficients): number[] => {
    const { sigma, epsilon } = sigmaEpsilonOf(coefficients);
    return usesSigma ? [sigma, epsilon] : [coefficients.c6, coefficients.c12];
  };
  const between = (i: number, j: number): number[] => lennardJones(coefficientsAt(table, types[i], types[j]));
  const columns = usesSigma ? 'sigma epsilon' : 'c6 c12';

  const atomTypes = examples.map((atom, n): Row => {
    const element = masses[atom] === 0 ? Element.none : topology.elements[atom];
    return [
      typeNameOf(atom),
      element,
      atomicWeight(element).toFixed(4),
      '0.0',
      masses[atom] === 0 ? 'V' : 'A',
      ...between(n, n),
    ];
  });
  const exceptions = (usesSigma ? arithmetic : geometric).map(
    ([i, j]): Row => [typeNameOf(examples[i]), typeNameOf(examples[j]), 1, ...between(i, j)],
  );
  const coulombScale = commonestCoulombScale(system);
  const text = [
    // Every 1-4 pair carries its own Lennard-Jones parameters, so none are generated.
    section('defaults', 'nbfunc comb-rule gen-pairs fudgeLJ fudgeQQ', [[1, usesSigma ? 2 : 1, 'no', 0, coulombScale]]),
    section('atomtypes', `name at.num mass charge ptype ${columns}`, atomTypes),
    section('nonbond_params', `i j func ${columns}`, exceptions),
  ].join('');
  return { text, coulombScale, typeNameOf, lennardJones };
}

function allHaveSigmaEpsilon({ lennardJones, terms }: System, types: readonly number[]): boolean {
  return (
    types.every((a) => types.every((b) => hasSigmaEpsilon(coefficientsAt(lennardJones, a, b)))) &&
    listTerms('scaledPairs', terms.scaledPairs).every(({ parameters: [, c6, c12] }) => hasSigmaEpsilon({ c6, c12 }))
  );
}

/** A topology has one factor for 1-4 Coulomb energies; pairs with another must spell out their charges. */
function commonestCoulombScale({ charges, terms }: System): number {
  const counts = new Map<number, number>();
  for (const { atoms, parameters } of listTerms('scaledPairs', terms.scaledPairs)) {
    const scale = Number((parameters[0] / (charges[atoms[0]] * charges[atoms[1]])).toPrecision(10));
    if (Number.isFinite(scale)) counts.set(scale, (counts.get(scale) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 1;
}
