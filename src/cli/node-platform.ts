import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Platform, Thread } from '../backends/platform.ts';
import { requestNodeAdapter } from './node-gpu.ts';
import threadScript from './simd-thread.ts?script';

// Node 20 keeps relaxed SIMD, and with it fused multiply-add, behind a flag.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--experimental-wasm-relaxed-simd');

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
