import { JobBoard, type JobKernels } from './job-board.ts';

export interface ThreadMessage {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly board: ArrayBufferLike;
  /** From 1; the thread that owns the pool is 0. */
  readonly thread: number;
}

/** The whole of a helper thread: runs kernels until its pool is closed. */
export function runSimdThread({ module, memory, board, thread }: ThreadMessage, onStarted: () => void): void {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const jobs = new JobBoard(board, exports as JobKernels, thread);
  onStarted();
  jobs.serve();
}
