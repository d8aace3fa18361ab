/**
 * A thermostat is told of the places in a step where it may act. It books what it exchanges either in
 * `Stages.heat` or, if it has variables of its own, in `energy`. Hooks are plain functions, free of `this`.
 */
export interface Thermostat {
  /** Before the first kick. */
  readonly open?: () => void;
  /** Between the two halves of the drift, for a whole step (the middle scheme; Zhang et al. 2019). */
  readonly middle?: () => void;
  /** After the last kick and its constraint impulse. */
  readonly close?: () => void;
  /** Takes the place of the plain kick. */
  readonly kick?: (duration: number, forces: Float64Array) => void;
  readonly memory?: Float64Array;
  readonly energy?: () => number;
}
