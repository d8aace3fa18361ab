import type { State } from '../model/state.ts';
import { largestConstraintError } from './coupled-groups.ts';
import type { MethodObservableName } from './method-observables.ts';
import type { MixedSolver } from './methods.ts';
import { constraintVirial } from './virial.ts';

export type MethodReports = Partial<Record<MethodObservableName, number>>;

/**
 * Each method's error, iterations and share of the virial, in a state whose forces are current. Nothing if one method
 * holds all, as the totals are then its own. An outer loop counts for the method of its bodies.
 */
export function reportsByMethod(
  solver: MixedSolver,
  masses: Float64Array,
  state: State,
  timestep: number,
): MethodReports {
  const reports: MethodReports = {};
  if (new Set(solver.shares.map(({ method }) => method)).size < 2) return reports;
  solver.shares.forEach(({ method, set }, n) => {
    const part = solver.parts[n];
    const merge = (name: MethodObservableName, value: number, combine = Math.max): void => {
      reports[name] = combine(reports[name] ?? 0, value);
    };
    merge(`${method}:error`, largestConstraintError(set, state.positions));
    merge(`${method}:iterations`, part.report.iterations);
    merge(`${method}:virial`, constraintVirial(part, masses, state, timestep), (a, b) => a + b);
  });
  return reports;
}
