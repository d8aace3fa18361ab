/** A submit should take about this long: Windows resets a device that is busy with one for too long. */
const BATCH_MS = 25;
/** So that the device has the next batch while the host hears of the last. */
const IN_FLIGHT = 3;
const MOST_STEPS = 100;
/** A batch this small (atoms times steps) is short on any device, so its time is that of the read-back. */
const SMALL_BATCH = 20_000;

/** Divides a run of steps into batches of the right length, and keeps several of them in flight. */
export class Batches {
  private readonly fewestSteps: number;
  private steps: number;

  constructor(atomCount: number) {
    this.fewestSteps = Math.min(MOST_STEPS, Math.ceil(SMALL_BATCH / atomCount));
    this.steps = this.fewestSteps;
  }

  /**
   * `submit` queues the steps from `first` up to `end` and reports on them later. No more are submitted after a
   * report that `halts`. The result is the last report.
   */
  async run<Report>(
    stepCount: number,
    submit: (first: number, end: number) => Promise<Report>,
    halts: (report: Report) => boolean,
  ): Promise<Report> {
    const flying: { report: Promise<Report>; steps: number }[] = [];
    let lastLanding = performance.now();
    let submitted = 0;
    let halted = false;
    for (;;) {
      while (!halted && submitted < stepCount && flying.length < IN_FLIGHT) {
        const steps = Math.min(this.steps, stepCount - submitted);
        const report = submit(submitted, submitted + steps);
        // If an earlier batch fails, nobody waits for this one.
        report.catch(() => undefined);
        flying.push({ report, steps });
        submitted += steps;
      }
      const [oldest] = flying.splice(0, 1);
      const report = await oldest.report;
      halted ||= halts(report);
      if (!halted && oldest.steps >= this.steps) this.adapt(oldest.steps, performance.now() - lastLanding);
      lastLanding = performance.now();
      if (flying.length === 0 && (halted || submitted === stepCount)) return report;
    }
  }

  private adapt(steps: number, elapsedMs: number): void {
    const fitting = Math.floor(steps * Math.min(2, BATCH_MS / elapsedMs));
    this.steps = Math.max(this.fewestSteps, Math.min(MOST_STEPS, fitting));
  }
}
