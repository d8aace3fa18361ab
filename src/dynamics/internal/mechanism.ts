import type { System } from '../../model/system.ts';
import type { Terms } from '../../model/terms.ts';
import type { Annotations } from '../simulation.ts';
import type { HeldGeometry } from './held-geometry.ts';

/**
 * Molecules described by internal coordinates: all in which torsion-space and B-matrix dynamics differ.
 * After a `drift`, or a change to `memory`, `locate` must be called before anything else.
 */
export interface Mechanism<Settings> {
  /** What the back end is to evaluate: no term that is frozen, or that the mechanism applies itself. */
  readonly system: System;
  /** With the centre of mass free. */
  readonly degreesOfFreedom: number;
  /** fs: what to suggest after a blow-up. */
  readonly usualTimestep: number;
  readonly notes: readonly string[];
  readonly annotations?: Annotations;
  /** Distances that must stay as they are. */
  readonly frozenDistances: Terms;
  /** The mass of each atom, and then any rotational inertias that belong to no atom. */
  readonly inertias: Float64Array;
  /** Momenta or rates: some linear function of the atoms' velocities. */
  readonly motion: Float64Array;
  /** Every array that a checkpoint must hold, `motion` included. */
  readonly memory: Readonly<Record<string, Float64Array>>;

  /** Writes the positions of the atoms. */
  locate(positions: Float64Array): void;
  /**
   * The rate of change of `motion` under a force on each atom; or `motion` itself, from the atoms' momenta.
   * If `forces` is as long as `inertias` allows, the rest are torques on those.
   */
  project(forces: Float64Array, out: Float64Array): void;
  /** Adds the effect of a potential of the mechanism's own to the result of `project`. */
  addOwnForces?(settings: Settings, out: Float64Array): void;
  /** kJ/mol: the potential energy that is not in `system`. */
  ownEnergy(settings: Settings): number;
  /** Moves on for `duration` (ps) without the forces of `system`. Returns the number of iterations. */
  drift(duration: number, settings: Settings): number;
  /** kJ/mol */
  kineticEnergy(): number;
  writeVelocities(velocities: Float64Array): void;
  /** Sets the total momentum to zero. Returns the kinetic energy that this takes away. */
  stopCenterOfMass(): number;
}

/** A way of describing molecules by internal coordinates. */
export interface Method<Settings> {
  /** As the subject of a sentence. */
  readonly name: string;
  /** Starts at rest in `positions`, whose geometry it freezes. */
  build(system: System, positions: Float64Array, held: HeldGeometry, settings: Settings): Mechanism<Settings>;
}
