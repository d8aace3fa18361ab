import type { Frame } from '../model/state.ts';
import type { Topology } from '../model/topology.ts';

export const TRAJECTORY_FORMATS = ['dcd', 'xtc', 'pdb', 'xyz'] as const;
export type TrajectoryFormat = (typeof TRAJECTORY_FORMATS)[number];

export interface TrajectoryLayout {
  readonly topology: Topology;
  /** ps */
  readonly timestep: number;
  readonly firstStep: number;
  readonly stepsPerFrame: number;
  readonly periodic: boolean;
}

/** A file is its header followed by its frames, so it can be written as the run goes and read at any moment. */
export interface TrajectoryWriter {
  /** Its length does not depend on `frameCount`, so it can be rewritten in place. Empty if the format has none. */
  header(frameCount: number): Uint8Array;
  /** Writes the positions as given. `index` counts frames from 0. */
  frame(frame: Frame, index: number): Uint8Array;
}

/** A trajectory file whose frames are decoded one at a time, in any order. */
export interface TrajectoryReader {
  readonly atomCount: number;
  /** At least 1. */
  readonly frameCount: number;
  /** If not, every frame's time is 0 and its step is its index. */
  readonly hasTimes: boolean;
  /** Where the format names its atoms. The bonds are only those that the file lists. */
  readonly topology?: Topology;
  readonly warnings: readonly string[];
  /** `index` counts from 0. Molecules are as the file has them. Throws an InputError if the frame is damaged. */
  frame(index: number): Frame;
}
