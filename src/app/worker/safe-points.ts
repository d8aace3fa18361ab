import type { Simulation, Snapshot } from '../../dynamics/simulation.ts';

/** A blow-up builds over tens of steps, so a state this far before the failure is still sound. */
const MARGIN_STEPS = 50;
/** A snapshot reads the whole state back from the device, which must stay a small part of the work. */
const INTERVAL_MS = 150;

/** The two latest snapshots of a run, to go back to when it blows up. */
export class SafePoints {
  private older: Snapshot;
  private newer: Snapshot;
  private newerTakenAt = performance.now();

  constructor(start: Snapshot) {
    this.older = start;
    this.newer = start;
  }

  async takeIfDue(simulation: Simulation): Promise<void> {
    if (simulation.step - this.newer.state.step < MARGIN_STEPS) return;
    if (performance.now() - this.newerTakenAt < INTERVAL_MS) return;
    [this.older, this.newer] = [this.newer, await simulation.snapshot()];
    this.newerTakenAt = performance.now();
  }

  async goBack(simulation: Simulation): Promise<void> {
    if (simulation.step - this.newer.state.step < MARGIN_STEPS) this.newer = this.older;
    await simulation.restore(this.newer);
  }
}
