import { KJ_PER_KCAL } from '../../model/units.ts';
import type { UnresParameters, UnresTerm } from '../../prepare/unres/parameter-file.ts';
import type { Backbone } from './backbone.ts';
import type { UnresSettings } from './parameters.ts';

/** What the terms read and add to during one evaluation. */
export interface Evaluation {
  readonly backbone: Backbone;
  positions: Float64Array;
  forces: Float64Array;
  rotamer: UnresSettings['rotamer'];
  /** kJ/mol, weights included. Each term overwrites its own. */
  readonly energies: Record<UnresTerm, number>;
}

export type Term = (evaluation: Evaluation) => void;

/** The factor that takes an energy of the parameter file into the sum: its weight, and the change of unit. */
export const weightOf = ({ weights }: UnresParameters, term: UnresTerm): number => KJ_PER_KCAL * weights[term];

/** The backbone tables know glycine, proline, and all others as "A". */
export const classesOf = (sequence: string): string => sequence.replace(/[^GP]/g, 'A');
