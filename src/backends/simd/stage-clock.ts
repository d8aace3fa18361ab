/** Shares out wall time among the stages of an evaluation. */
export class StageClock {
  readonly stageMs: Record<string, number> = {};
  private last = 0;

  start(): void {
    this.last = performance.now();
  }

  /** Gives `stage` the time since the start or the stage before. */
  lap(stage: string): void {
    const now = performance.now();
    this.stageMs[stage] = (this.stageMs[stage] ?? 0) + now - this.last;
    this.last = now;
  }
}
