import type { State } from '../model/state.ts';

export const ENERGY_TERMS = ['bond', 'angle', 'torsion', 'nonbonded', 'solvation', 'external'] as const;
export type EnergyTerm = (typeof ENERGY_TERMS)[number];

/** kJ/mol. Torsion includes impropers, nonbonded the 1-4 pairs; external is restraints and walls. */
export type Energies = Record<EnergyTerm, number>;

/** The sums that a force evaluation yields beside the forces. */
export interface Tally extends Energies {
  /** The sum of r . F (kJ/mol): minus the derivative of the energy when atoms and box are all scaled alike. */
  virial: number;
}

/** For multiple time steps: `bonded` is every term that lists its atoms, `nonbonded` the rest. */
export type ForceGroup = 'all' | 'bonded' | 'nonbonded';

export interface ForceRequest {
  /** Whether the tally is wanted. The forces are the same, bit for bit, either way. */
  readonly tally: boolean;
  readonly group: ForceGroup;
}

export const FORCES_ONLY: ForceRequest = { tally: false, group: 'all' };
export const FORCES_AND_TALLY: ForceRequest = { tally: true, group: 'all' };

/** What a back end has spent since it was created, for benchmarks. */
export interface Profile {
  /** Wall time by stage, such as "pairs" or "mesh". */
  readonly stageMs: Readonly<Record<string, number>>;
  /** Memory held for this system: WebAssembly memory, or device buffers. */
  readonly bytes: number;
  /** Of the pairs that one evaluation computes, the share inside the cutoff. */
  readonly usefulPairShare?: number;
  readonly threads?: number;
  readonly dispatches?: number;
  readonly readBacks?: number;
}

/** The forces of one System, from any back end. */
export interface Forces {
  /** Valid after an evaluation that asked for it. */
  readonly tally: Readonly<Tally>;
  /**
   * Overwrites `state.forces`. Virtual sites are first placed in `state.positions`; their forces end up on their
   * parents. Positions and box may have changed by any amount since the last call.
   */
  evaluate(state: State, request?: ForceRequest): Promise<void>;
  /** Present if the last bits of the forces depend on earlier evaluations: what a run needs to be resumed exactly. */
  snapshot?(): Record<string, Float64Array>;
  restore?(saved: Readonly<Record<string, Float64Array>>): void;
  profile?(): Promise<Profile>;
  /** Frees threads and device memory. */
  dispose(): void;
}

/** One part of the potential, computed on the host: adds to `state.forces` and to the tally. */
export type ForceTerm = (state: State, tally: Tally) => void;

export function createTally(): Tally {
  return {
    bond: 0,
    angle: 0,
    torsion: 0,
    nonbonded: 0,
    solvation: 0,
    external: 0,
    virial: 0,
  };
}

export function clearTally(tally: Tally): void {
  for (const term of ENERGY_TERMS) tally[term] = 0;
  tally.virial = 0;
}

export function potentialEnergyOf(energies: Energies): number {
  let sum = 0;
  for (const term of ENERGY_TERMS) sum += energies[term];
  return sum;
}
