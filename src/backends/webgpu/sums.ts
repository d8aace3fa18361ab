import { ENERGY_TERMS } from '../../forces/forces.ts';
import type { Gpu } from './device/gpu.ts';
import type { Words } from './device/layout.ts';
import { type Constants, numbered } from './device/link.ts';

/** Units to one kJ/mol, or to one kJ/mol/nm. */
const SUM_UNITS = 2 ** 16;
const TALLY_BINS = 32;
const WORD = 2 ** 32;

export const TALLIED = [...ENERGY_TERMS, 'virial', 'evaluatedPairs', 'usefulPairs'] as const;
export type Tallied = (typeof TALLIED)[number];

// The sums in order: the integrator's, the bins of the tally, and three to an atom for the forces.
const HEAT_SUM = 0;
const BATH_WORK_SUM = HEAT_SUM + 1;
const KINETIC_ENERGY_SUM = BATH_WORK_SUM + 1;
const MOMENTUM_SUM = KINETIC_ENERGY_SUM + 1;
const LIFT_MOMENTUM_SUM = MOMENTUM_SUM + 3;
const FIRST_TALLY_SUM = LIFT_MOMENTUM_SUM + 3;
const FIRST_FORCE_SUM = FIRST_TALLY_SUM + TALLIED.length * TALLY_BINS;

export function sumConstants(atomCount: number): Constants {
  return {
    SUM_UNITS,
    SUM_COUNT: FIRST_FORCE_SUM + 3 * atomCount,
    HEAT_SUM,
    BATH_WORK_SUM,
    KINETIC_ENERGY_SUM,
    MOMENTUM_SUM,
    LIFT_MOMENTUM_SUM,
    FIRST_TALLY_SUM,
    FIRST_FORCE_SUM,
    TALLY_BINS,
    ...numbered('TALLY', TALLIED),
  };
}

export function clearSums(gpu: Gpu): void {
  gpu.write('sums', []);
}

/** The sums of shaders/lib/sums.wgsl as read back, finished in double precision. */
export class Sums {
  private readonly stride: number;
  private readonly low: number;
  private readonly high: number;
  private readonly excess: number;

  constructor(
    gpu: Gpu,
    private readonly words: Words,
  ) {
    const layout = gpu.layoutOf('sums');
    this.stride = layout.stride;
    this.low = layout.offsetOf('low');
    this.high = layout.offsetOf('high');
    this.excess = layout.offsetOf('excess');
  }

  /** What thermostats have put in since the sums were cleared. */
  get heat(): number {
    return this.valueAt(HEAT_SUM);
  }

  /** What the potential part of a heat bath's energy has gained since then, in kT. */
  get bathWork(): number {
    return this.valueAt(BATH_WORK_SUM);
  }

  total(term: Tallied): number {
    const first = FIRST_TALLY_SUM + TALLIED.indexOf(term) * TALLY_BINS;
    let total = 0;
    for (let bin = 0; bin < TALLY_BINS; bin++) total += this.valueAt(first + bin);
    return total;
  }

  copyForces(forces: Float64Array): void {
    for (let n = 0; n < forces.length; n++) forces[n] = this.valueAt(FIRST_FORCE_SUM + n);
  }

  private valueAt(index: number): number {
    const { u32, i32, f32 } = this.words;
    const at = index * this.stride;
    return (i32[at + this.high] * WORD + u32[at + this.low]) / SUM_UNITS + f32[at + this.excess];
  }
}
