import { nanosecondsPerDay } from '../../model/units.ts';

/** Older slices fade from the average over about this much stepping. */
const MEMORY_MS = 1500;

/** How fast a simulation has lately been stepping. */
export class Speedometer {
  private steps = 0;
  private picoseconds = 0;
  private milliseconds = 0;

  add(steps: number, picoseconds: number, milliseconds: number): void {
    const kept = Math.exp(-milliseconds / MEMORY_MS);
    this.steps = kept * this.steps + steps;
    this.picoseconds = kept * this.picoseconds + picoseconds;
    this.milliseconds = kept * this.milliseconds + milliseconds;
  }

  get nsPerDay(): number | undefined {
    return this.milliseconds > 0 ? nanosecondsPerDay(this.picoseconds, this.milliseconds) : undefined;
  }

  /** How many steps fit into a span of time: at least one. */
  stepsWithin(milliseconds: number): number {
    return this.milliseconds > 0 ? Math.max(1, Math.floor((this.steps * milliseconds) / this.milliseconds)) : 1;
  }
}
