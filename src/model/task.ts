/** How long work reports progress and learns that it has been cancelled. */
export interface Task {
  readonly signal?: AbortSignal;
  /** `fraction` runs from 0 to 1 within the stage. */
  readonly onProgress?: (stage: string, fraction: number) => void;
}

const YIELD_INTERVAL_MS = 50;
let lastYield = 0;

/** Call often in long loops: reports progress, lets pending messages in, and throws once cancelled. */
export async function reportProgress(task: Task, stage: string, fraction: number): Promise<void> {
  if ((task.signal || task.onProgress) && performance.now() - lastYield > YIELD_INTERVAL_MS) {
    task.onProgress?.(stage, fraction);
    await new Promise((resolve) => setTimeout(resolve));
    lastYield = performance.now();
  }
  task.signal?.throwIfAborted();
}
