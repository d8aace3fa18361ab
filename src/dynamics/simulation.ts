import type { ConstraintSettings } from '../constraints/parameters.ts';
import type { ConstraintSet } from '../constraints/solver.ts';
import type { Profile } from '../forces/forces.ts';
import type { ForceSettings } from '../forces/parameters.ts';
import type { Pull } from '../forces/spring.ts';
import type { Frame, State } from '../model/state.ts';
import type { Topology } from '../model/topology.ts';
import type { DynamicsSettings } from './parameters.ts';
import type { Sample } from './sample.ts';

export type BackendName = 'reference' | 'simd' | 'webgpu';

export type RunSettings = ForceSettings & ConstraintSettings & DynamicsSettings;

/** What a viewer can show of a method beside the atoms. */
export interface Annotations {
  /** For each atom, the number of the rigid part that it belongs to, or -1. */
  readonly rigidParts?: Int32Array;
  /** Bonds about which rigid parts turn, as flat pairs of atoms. */
  readonly hinges?: Int32Array;
  /** Lines to draw in the scene, such as streamlines: flat xyz each. */
  readonly curves?: readonly Float32Array[];
}

/** All that is needed to go on from a step exactly as if the run had not stopped. */
export interface Snapshot {
  readonly state: State;
  /** What a method or back end keeps beyond the State, by name. Whoever resumes ignores names not its own. */
  readonly extras: Readonly<Record<string, Float64Array>>;
}

/**
 * The one interface to time: all that the app and the command line see of any method or back end.
 * Await each call before making the next. Looking (`sample`, `readFrame`) never changes the trajectory, and neither
 * does the way the steps are divided between calls of `advance`.
 */
export interface Simulation {
  readonly topology: Topology;
  readonly backend: BackendName;
  readonly degreesOfFreedom: number;
  /** Choices made on the user's behalf, a short sentence each: "SETTLE: 648 distances in 216 groups." */
  readonly notes: readonly string[];
  /** Replaced by a new object when it changes. */
  readonly annotations?: Annotations;
  /** What the constraint error is measured on, if not the System's fixed distances. */
  readonly held?: ConstraintSet;
  readonly step: number;
  /** ps */
  readonly time: number;

  /** Throws an InstabilityError if the run blows up; only `restore` makes it usable again. */
  advance(steps: number): Promise<void>;
  sample(): Promise<Sample>;
  readFrame(): Promise<Frame>;
  /** Takes over the live settings from the next step on. Throws an InputError, changing nothing, if it cannot. */
  update(settings: RunSettings): void;
  /** Attaches a spring, moves it, or with undefined lets go. Like a setting, it outlasts `restore`. */
  pull?(pull: Pull | undefined): Promise<void>;
  snapshot(): Promise<Snapshot>;
  restore(snapshot: Snapshot): Promise<void>;
  profile?(): Promise<Profile | undefined>;
  /** Frees threads and device memory. */
  dispose(): void;
}
