import type { Simulation } from '../../dynamics/simulation.ts';
import { watch } from '../../experiment/record.ts';
import type { Settings } from '../../experiment/settings.ts';
import { blockEstimate, type Estimate, standardDeviation } from '../../math/statistics.ts';
import { InstabilityError } from '../../model/errors.ts';
import type { Task } from '../../model/task.ts';
import { PS_PER_FS } from '../../model/units.ts';

/** The paper's mark of acceptable accuracy, for delta = std(E) / std(K). */
const ACCEPTABLE = 0.1;
/** The ratio of one time step tried to the next. */
const RUNG = 1.2;
const BLOCKS = 5;

/**
 * How the kinetic energy is read at a whole step. Velocity Verlet has the velocities there. A leapfrog has them only
 * half a step before and after, and takes the mean of those two kinetic energies.
 */
export type Reading = 'wholeStep' | 'leapfrog';

interface Energies {
  readonly potential: number;
  readonly kinetic: Readonly<Record<Reading, number>>;
}

/** Runs without heat exchange from one state, at ever longer time steps, to find where the accuracy runs out. */
export class StepLadder {
  private readonly rungs = new Map<number, Energies[]>();

  private constructor(private readonly runAt: (timestep: number) => Promise<Energies[]>) {}

  /** Each run starts from the present state of `simulation` and lasts `duration` (ps). */
  static async from(simulation: Simulation, settings: Settings, duration: number, task: Task): Promise<StepLadder> {
    const start = await simulation.snapshot();
    return new StepLadder(async (timestep) => {
      // A thermostat without friction exchanges no heat, but reports the kinetic energy at half steps.
      simulation.update({ ...settings, timestep, thermostat: 'v-rescale', friction: 0 });
      await simulation.restore(start);
      const plan = {
        steps: Math.round(duration / (timestep * PS_PER_FS)),
        interval: 3,
        stage: `${timestep.toFixed(1)} fs`,
      };
      try {
        return await watch(simulation, plan, task, () => readEnergies(simulation));
      } catch (error) {
        if (error instanceof InstabilityError) return [];
        throw error;
      }
    });
  }

  /** The time step (fs) at which delta reaches 0.1, interpolated between two rungs of a ladder through `guess`. */
  async longestStep(guess: number, reading: Reading): Promise<Estimate> {
    const deltaAt = (rung: number): Promise<Estimate> => this.deltaAt(guess * RUNG ** rung, reading);
    let rung = 0;
    while ((await deltaAt(rung)).value > ACCEPTABLE) rung--;
    while ((await deltaAt(rung + 1)).value <= ACCEPTABLE) rung++;
    const [below, above] = [await deltaAt(rung), await deltaAt(rung + 1)];
    // Where the longer step blows up, the power is infinite and the shorter one is the answer.
    const power = Math.log(above.value / below.value) / Math.log(RUNG);
    const value = guess * RUNG ** rung * (ACCEPTABLE / below.value) ** (1 / power);
    const noise = below.standardError / below.value / power;
    const spacing = power > 4 ? (RUNG - 1) / Math.sqrt(12) : 0;
    return { value, standardError: value * Math.hypot(noise, spacing) };
  }

  private async deltaAt(timestep: number, reading: Reading): Promise<Estimate> {
    const run = this.rungs.get(timestep) ?? (await this.runAt(timestep));
    this.rungs.set(timestep, run);
    if (run.length === 0) return { value: Number.POSITIVE_INFINITY, standardError: 0 };
    const delta = (moments: readonly number[]): number =>
      standardDeviation(moments.map((n) => run[n].potential + run[n].kinetic[reading])) /
      standardDeviation(moments.map((n) => run[n].kinetic[reading]));
    return blockEstimate([...run.keys()], delta, BLOCKS);
  }
}

/** Takes one more step, for the half step that follows. */
async function readEnergies(simulation: Simulation): Promise<Energies> {
  const { potentialEnergy, kineticEnergy: before, conservedEnergy = Number.NaN } = await simulation.sample();
  await simulation.advance(1);
  const { kineticEnergy: after } = await simulation.sample();
  return {
    potential: potentialEnergy,
    kinetic: { wholeStep: conservedEnergy - potentialEnergy, leapfrog: (before + after) / 2 },
  };
}
