import type { BeadRodSettings } from '../dynamics/bead-rod/parameters.ts';
import type { Sample } from '../dynamics/sample.ts';
import type { Chart } from '../model/chart.ts';
import type { State } from '../model/state.ts';
import type { Topology } from '../model/topology.ts';

/** The run that is being analysed. */
export interface Subject {
  readonly topology: Topology;
  /** As the dynamics uses them. */
  readonly masses: Float64Array;
  readonly degreesOfFreedom: number;
  readonly settings: BeadRodSettings;
  /** The state that the run started from. */
  readonly start: State;
}

/** Gathers a distribution or a correlation from the recorded moments of a run. Its memory does not grow. */
export interface Accumulator {
  add(state: State, sample: Sample): void;
  chart(): Chart;
}

/** Undefined if the analysis means nothing for this run, like a Ramachandran plot of argon. */
export type Analysis = (subject: Subject) => Accumulator | undefined;
