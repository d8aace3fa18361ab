import type { System } from '../model/system.ts';
import { chooseConstraints } from './choose-constraints.ts';
import type { ConstraintSettings } from './parameters.ts';
import type { ConstraintSet } from './solver.ts';

export interface ConstraintPlan {
  /** Without the bond and angle terms that can no longer change. */
  readonly system: System;
  readonly constraints: ConstraintSet;
  /** How many degrees of freedom the constraints take away. */
  readonly constraintCount: number;
  readonly notes: readonly string[];
}

/** All that a run holds fixed. */
export function planConstraints(given: System, _positions: Float64Array, settings: ConstraintSettings): ConstraintPlan {
  const { system, constraints } = chooseConstraints(given, settings);
  return { system, constraints, constraintCount: constraints.distances.count, notes: [] };
}
