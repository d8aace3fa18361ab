import type { Kernel } from './kernel.ts';

const CAPACITY = 1024;
const TIMESTAMP_BYTES = 8;
const MS_PER_NS = 1e-6;

/**
 * Estimates the device's time by stage. A timed dispatch needs a pass of its own, which slows a real GPU, so only
 * one in `interval` of each kernel's dispatches is timed, and stands for the others.
 */
export class StageTimer {
  readonly stageMs: Record<string, number> = {};
  private readonly queries: GPUQuerySet;
  private readonly resolved: GPUBuffer;
  private readonly runs = new Map<Kernel, number>();
  private timedStages: string[] = [];

  constructor(
    device: GPUDevice,
    private readonly interval: number,
  ) {
    this.queries = device.createQuerySet({ type: 'timestamp', count: 2 * CAPACITY });
    this.resolved = device.createBuffer({
      size: 2 * CAPACITY * TIMESTAMP_BYTES,
      usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC,
    });
  }

  /** Where to write the timestamps of this dispatch, if it is one to be timed. */
  writesFor(kernel: Kernel): GPUComputePassTimestampWrites | undefined {
    const runs = (this.runs.get(kernel) ?? 0) + 1;
    this.runs.set(kernel, runs);
    if (runs % this.interval !== 0 || this.timedStages.length === CAPACITY) return undefined;
    const index = 2 * (this.timedStages.push(kernel.stage) - 1);
    return { querySet: this.queries, beginningOfPassWriteIndex: index, endOfPassWriteIndex: index + 1 };
  }

  /** Resolves the timestamps so far. `book` wants the contents of `buffer`. */
  collect(encoder: GPUCommandEncoder): { buffer: GPUBuffer; book(bytes: ArrayBuffer): void } {
    const stages = this.timedStages;
    this.timedStages = [];
    if (stages.length > 0) encoder.resolveQuerySet(this.queries, 0, 2 * stages.length, this.resolved, 0);
    const book = (bytes: ArrayBuffer): void => {
      const times = new BigInt64Array(bytes);
      stages.forEach((stage, n) => {
        const ms = MS_PER_NS * Math.max(0, Number(times[2 * n + 1] - times[2 * n]));
        this.stageMs[stage] = (this.stageMs[stage] ?? 0) + this.interval * ms;
      });
    };
    return { buffer: this.resolved, book };
  }

  dispose(): void {
    this.queries.destroy();
    this.resolved.destroy();
  }
}
