/** What the engine needs from its surroundings. The app and the command line each supply one. */
export interface Platform {
  /** Logical processors. */
  readonly processorCount: number;
  /** A fresh WebGPU adapter, or null if there is none. */
  requestAdapter(): Promise<GPUAdapter | null>;
  /**
   * Starts a worker that calls `runSimdThread` with `message`. Absent where memory cannot be shared between
   * threads, as on a page that is not cross-origin isolated.
   */
  readonly startThread?: (message: unknown) => Thread;
}

export interface Thread {
  /** Settles once the worker has its message and is running, or has failed to start. */
  readonly started: Promise<void>;
  terminate(): void;
}
