/** The plain data that passes between the page and a run's worker. */
import type { Sample } from '../../dynamics/sample.ts';
import type { BackendName } from '../../dynamics/simulation.ts';
import type { Experiment } from '../../experiment/experiment.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { InputFile } from '../../formats/input-file.ts';
import type { Frame, LoadedSystem } from '../../model/state.ts';
import type { Topology } from '../../model/topology.ts';
import type { Failure } from './failure.ts';

export type RunRequest =
  /** `loaded` is the experiment's molecules, if an earlier run has loaded them already. */
  | { readonly experiment: Experiment; readonly loaded?: LoadedSystem }
  /** Whatever the user has dropped, with settings for what the files leave open. */
  | { readonly files: readonly InputFile[]; readonly settings: Partial<Settings> };

export interface SimulationFacts {
  readonly loaded: LoadedSystem;
  readonly backend: BackendName;
  readonly degreesOfFreedom: number;
  readonly notes: readonly string[];
}

/** What stays the same throughout a run. */
export interface RunFacts {
  readonly title: string;
  readonly topology: Topology;
  /** What was changed, left out or assumed on the way in. */
  readonly warnings: readonly string[];
  /** Absent when a stored trajectory is played back. */
  readonly simulation?: SimulationFacts;
}

export interface OpenedRun {
  readonly experiment: Experiment;
  readonly facts: RunFacts;
  readonly settings: Settings;
  readonly first: RunUpdate;
}

export interface RunUpdate {
  readonly frame: Frame;
  /** Those taken since the last update. */
  readonly samples: readonly Sample[];
  readonly recordedFrames: number;
  readonly stepsPerFrame: number;
  /** Over the time spent stepping, so pacing does not lower it. */
  readonly nsPerDay?: number;
  /** Set if the run has stopped, and has gone back to `frame`. */
  readonly failure?: Failure;
}

export type RunListener = (update: RunUpdate) => void | Promise<void>;

export interface Progress {
  readonly stage: string;
  /** Absent while it is not known how much is left. */
  readonly fraction?: number;
}

export interface OutputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}
