import { gaussian3At, Stream } from '../../math/random.ts';
import { type Box, largestCutoff, volumeOf } from '../../model/box.ts';
import { InstabilityError } from '../../model/errors.ts';
import { BAR_PER_KJ_MOL_NM3, BOLTZMANN, PS_PER_FS } from '../../model/units.ts';
import type { RunSettings } from '../simulation.ts';
import type { Stages } from './stages.ts';

/** The barostat acts in the steps whose number is a multiple of this, so that the others need no virial. */
export const BAROSTAT_INTERVAL = 10;
/** The most by which ln V changes at once. Only a system far from its pressure gets near it. */
export const LARGEST_STRAIN = 0.03;

const noise = new Float64Array(3);

/**
 * Stochastic cell rescaling (Bernetti and Bussi 2020) of whole molecules, with the kinetic energy replaced by its
 * mean: d ln V = (beta / tau) (P - P0) dt + sqrt(2 kT beta / (V tau)) dW, where P = (N kT + W / 3) / V.
 * Returns the factor for lengths.
 */
export function cellRescalingFactor(
  cell: { readonly volume: number; readonly moleculeCount: number; readonly molecularVirial: number },
  step: number,
  settings: RunSettings,
): number {
  const thermalEnergy = BOLTZMANN * settings.temperature;
  const duration = BAROSTAT_INTERVAL * settings.timestep * PS_PER_FS;
  const mobility = (settings.compressibility * BAR_PER_KJ_MOL_NM3 * duration) / settings.barostatTime;
  const pressure = (cell.moleculeCount * thermalEnergy + cell.molecularVirial / 3) / cell.volume;
  gaussian3At(settings.seed, Stream.barostat, step, 0, noise);
  const strain =
    mobility * (pressure - (settings.pressure ?? 0) / BAR_PER_KJ_MOL_NM3) +
    Math.sqrt((2 * thermalEnergy * mobility) / cell.volume) * noise[0];
  return Math.exp(Math.max(-LARGEST_STRAIN, Math.min(LARGEST_STRAIN, strain)) / 3);
}

export function checkBoxHoldsCutoff(box: Box, cutoff: number): void {
  if (largestCutoff(box) < cutoff) throw boxTooSmall(cutoff);
}

export function boxTooSmall(cutoff: number): InstabilityError {
  const shorter = Math.floor(90 * cutoff) / 100;
  return new InstabilityError(`the box shrank to less than twice the cutoff of ${cutoff} nm`, [], {
    label: `Restart with a cutoff of ${shorter} nm`,
    settings: { cutoff: shorter },
  });
}

/** The barostat on the host. It measures at the start of a step and scales after the drift, so it costs no forces. */
export class CellRescaling {
  private factor = 1;

  constructor(private readonly stages: Stages) {}

  actsIn(step: number): boolean {
    return this.stages.settings.pressure !== null && step % BAROSTAT_INTERVAL === 0;
  }

  /** In a step in which it acts, the tally must be current. */
  measure(): void {
    const { state, molecular, forces, settings } = this.stages;
    this.factor = 1;
    if (!state.box || !this.actsIn(state.step)) return;
    const molecularVirial = molecular.virial(state, forces.tally.virial);
    const cell = { volume: volumeOf(state.box), moleculeCount: molecular.molecules.count, molecularVirial };
    this.factor = cellRescalingFactor(cell, state.step, settings);
  }

  scale(): void {
    const { state, molecular, setup } = this.stages;
    if (this.factor === 1 || !state.box) return;
    molecular.scale(state, this.factor);
    checkBoxHoldsCutoff(state.box, setup.model.cutoff);
  }

  /** Its work is not booked, so while it is on nothing is conserved. */
  energy(): number {
    return this.stages.settings.pressure === null ? 0 : Number.NaN;
  }
}
