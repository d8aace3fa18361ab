/** The observables by which each method of a mixed system reports for itself. */
import type { NamedMethod } from './method-table.ts';
import { constraintParameters } from './parameters.ts';

const FIGURES = {
  error: { unit: 'relative', column: 'error' },
  iterations: { unit: 'per step', column: 'iterations' },
  virial: { unit: 'kJ/mol', column: 'virial_kj_mol' },
} as const;

export type MethodObservableName = `${NamedMethod}:${keyof typeof FIGURES}`;

const { auto: _, ...titles } = constraintParameters.constraintMethod.choices;

export const METHOD_OBSERVABLES = Object.fromEntries(
  Object.entries(titles).flatMap(([method, title]) =>
    Object.entries(FIGURES).map(([figure, { unit, column }]) => [
      `${method}:${figure}`,
      { label: `${title}: ${figure}`, unit, column: `${method.replaceAll('-', '_')}_${column}` },
    ]),
  ),
) as Record<MethodObservableName, { readonly label: string; readonly unit: string; readonly column: string }>;
