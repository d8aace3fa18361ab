import type { Sample } from '../dynamics/sample.ts';
import type { Simulation } from '../dynamics/simulation.ts';
import { fitLine, mean } from '../math/statistics.ts';
import { reportProgress, type Task } from '../model/task.ts';
import { PS_PER_NS } from '../model/units.ts';

/** A call of `advance` is kept to about this long, so that progress shows and cancelling is prompt. */
const SLICE_MS = 200;

/** Advances a simulation in slices, and keeps count of the time spent stepping. */
export class Stepper {
  steppingMs = 0;
  private sliceSteps = 1;
  private readonly firstStep: number;

  constructor(
    private readonly simulation: Simulation,
    private readonly totalSteps: number,
    private readonly task: Task,
    private readonly stage = 'Running',
  ) {
    this.firstStep = simulation.step;
  }

  async advanceTo(step: number): Promise<void> {
    const { simulation } = this;
    while (simulation.step < step) {
      await reportProgress(this.task, this.stage, (simulation.step - this.firstStep) / this.totalSteps);
      const steps = Math.min(this.sliceSteps, step - simulation.step);
      const start = performance.now();
      await simulation.advance(steps);
      const elapsed = performance.now() - start;
      this.steppingMs += elapsed;
      this.sliceSteps = Math.max(1, Math.min(4 * this.sliceSteps, 1e6, Math.floor((steps * SLICE_MS) / elapsed)));
    }
  }
}

/** Runs for `steps`, calling `look` after every `interval` of them, and returns what it saw. */
export async function watch<Seen>(
  simulation: Simulation,
  { steps, interval, stage }: { readonly steps: number; readonly interval: number; readonly stage?: string },
  task: Task,
  look: () => Promise<Seen>,
): Promise<Seen[]> {
  const stepper = new Stepper(simulation, steps, task, stage);
  const end = simulation.step + steps;
  const seen: Seen[] = [];
  while (simulation.step < end) {
    await stepper.advanceTo(Math.min(end, simulation.step + interval));
    seen.push(await look());
  }
  return seen;
}

export interface RunSummary {
  readonly meanTemperatureK: number;
  /** The slope of the conserved energy; of the total energy where none is conserved. */
  readonly driftKjMolPerNsPerDof: number;
  readonly maxConstraintError: number;
}

export function summarize(samples: readonly Sample[], degreesOfFreedom: number): RunSummary {
  const times = samples.map((sample) => sample.time / PS_PER_NS);
  const energies = samples.map((sample) => sample.conservedEnergy ?? sample.totalEnergy);
  return {
    meanTemperatureK: mean(samples.map((sample) => sample.temperature)),
    driftKjMolPerNsPerDof: samples.length > 1 ? fitLine(times, energies).slope.value / degreesOfFreedom : 0,
    maxConstraintError: samples.reduce((largest, sample) => Math.max(largest, sample.constraintError), 0),
  };
}
