import type { Box } from './box.ts';
import type { SettingValues } from './parameter.ts';
import type { System } from './system.ts';

/**
 * What changes during a run, as flat xyz arrays in the order of the System's atoms. Molecules are always whole
 * and never wrapped back into the box, so bonded terms need no periodic images and diffusion can be measured.
 */
export interface State {
  /** nm */
  readonly positions: Float64Array;
  /** nm/ps, at the same instant as the positions */
  readonly velocities: Float64Array;
  /** kJ/mol/nm, as of the last evaluation */
  readonly forces: Float64Array;
  /** Null without periodic boundaries. A barostat rescales it in place. */
  readonly box: Box | null;
  step: number;
  /** ps */
  time: number;
}

/** A system ready to run, as a reader or a builder delivers it. */
export interface LoadedSystem {
  readonly title: string;
  readonly system: System;
  /** Velocities are all zero when the source has none. */
  readonly state: State;
  /** Settings that the source itself states or needs; they stand in for the defaults. */
  readonly suggestedSettings?: SettingValues;
  /** What was changed, left out or assumed on the way in. */
  readonly warnings: readonly string[];
}

/** One instant of a trajectory. */
export interface Frame {
  readonly step: number;
  readonly time: number;
  /** Whole molecules, not wrapped. */
  readonly positions: Float32Array;
  readonly box: Box | null;
}

/** Copies what it is given. */
export function createState(positions: ArrayLike<number>, box: Box | null, velocities?: ArrayLike<number>): State {
  return {
    positions: Float64Array.from(positions),
    velocities: velocities ? Float64Array.from(velocities) : new Float64Array(positions.length),
    forces: new Float64Array(positions.length),
    box: box?.slice() ?? null,
    step: 0,
    time: 0,
  };
}

export function cloneState(state: State): State {
  const { positions, velocities, forces, box } = state;
  return {
    ...state,
    positions: positions.slice(),
    velocities: velocities.slice(),
    forces: forces.slice(),
    box: box?.slice() ?? null,
  };
}

export function frameOf({ step, time, positions, box }: State): Frame {
  return {
    step,
    time,
    positions: Float32Array.from(positions),
    box: box?.slice() ?? null,
  };
}

/** Overwrites `target`, which must have the same atoms, keeping its arrays. */
export function copyState(source: State, target: State): void {
  target.positions.set(source.positions);
  target.velocities.set(source.velocities);
  target.forces.set(source.forces);
  if (source.box) target.box?.set(source.box);
  target.step = source.step;
  target.time = source.time;
}
