import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform, Thread } from '../backends/platform.ts';
import { requestNodeAdapter } from './node-gpu.ts';
import threadScript from './simd-thread.ts?script';

function startThread(message: unknown): Thread {
  const worker = new Worker(threadScript, { eval: true, workerData: message, execArgv: [] });
  return {
    // Once it runs, the thread is no reason for the process to stay.
    started: once(worker, 'message').then(() => worker.unref()),
    terminate: () => void worker.terminate(),
  };
}

export const nodePlatform: Platform = {
  processorCount: availableParallelism(),
  requestAdapter: requestNodeAdapter,
  startThread,
};
