/** The plain data that passes between the page and a run's worker. */
import type { Sample } from '../../dynamics/sample.ts';
import type { Annotations, BackendName, Snapshot } from '../../dynamics/simulation.ts';
import type { AtomQuantity } from '../../experiment/atom-values.ts';
import type { Experiment } from '../../experiment/experiment.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { InputFile } from '../../formats/input-file.ts';
import type { Frame, LoadedSystem } from '../../model/state.ts';
import type { Topology } from '../../model/topology.ts';
import type { Failure } from './failure.ts';

export type RunRequest = ExperimentRequest | FilesRequest | SavedRequest;

export interface ExperimentRequest {
  readonly experiment: Experiment;
  /** Its molecules, if an earlier run has loaded them already. */
  readonly loaded?: LoadedSystem;
  /** The point to go on from, in place of the start. */
  readonly snapshot?: Snapshot;
  /** The last frame recorded before the snapshot. The recording begins with it, and so keeps its rhythm. */
  readonly lastFrame?: Frame;
  /** Kept in memory only, and never among the saved runs. */
  readonly transient?: boolean;
}

export interface SavedRequest {
  readonly saved: string;
}

/** Whatever the user has dropped. */
export interface FilesRequest {
  readonly files: readonly InputFile[];
  /** For what the files leave open. */
  readonly settings: Partial<Settings>;
  readonly purpose?: Purpose;
}

/** What files are opened for. Left open, a trajectory is played and anything else simulated. */
export type Purpose = 'simulate' | 'play';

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
  /** False for a stored trajectory whose frames are only numbered. */
  readonly hasTimes: boolean;
  /** Its name among the saved runs, once it has moved. Absent if it is kept in memory only. */
  readonly savedAs?: string;
  /** What else the same files could be opened for. */
  readonly otherPurpose?: Purpose;
  /** Absent when a stored trajectory is played back. */
  readonly simulation?: SimulationFacts;
}

export interface OpenedRun {
  readonly experiment: Experiment;
  readonly facts: RunFacts;
  readonly settings: Settings;
  readonly first: RunUpdate;
}

export interface AtomValues {
  readonly quantity: AtomQuantity;
  readonly values: Float32Array;
}

export interface Move {
  readonly backend: BackendName;
  readonly reason: string;
}

export interface RunUpdate {
  readonly frame: Frame;
  /** Of this frame, if they have been asked for. */
  readonly atomValues?: AtomValues;
  /** Sent at the start, and again only when they have changed. */
  readonly annotations?: Annotations;
  /** Those taken since the last update. */
  readonly samples: readonly Sample[];
  readonly recordedFrames: number;
  readonly stepsPerFrame: number;
  /** Over the time spent stepping, so pacing does not lower it. */
  readonly nsPerDay?: number;
  /** Set once, if the run has had to move to another back end. */
  readonly moved?: Move;
  /** Set if the run has stopped, and has gone back to `frame`. */
  readonly failure?: Failure;
}

export interface Download {
  readonly name: string;
  readonly blob: Blob;
}

export type RunListener = (update: RunUpdate) => void | Promise<void>;

export interface Progress {
  readonly stage: string;
  /** Absent while it is not known how much is left. */
  readonly fraction?: number;
}
