import type { Platform, Thread } from '../../backends/platform.ts';

function startThread(message: unknown): Thread {
  const worker = new Worker(new URL('./simd-thread.ts', import.meta.url), { type: 'module', name: 'simd' });
  const started = new Promise<void>((resolve, reject) => {
    worker.onmessage = () => resolve();
    worker.onerror = (event) => reject(new Error(`A thread did not start: ${event.message ?? 'it failed to load'}`));
  });
  worker.postMessage(message);
  return { started, terminate: () => worker.terminate() };
}

/** Threads need shared memory, and an owner that may sleep while it waits for them: a worker, not the page. */
const canUseThreads = globalThis.crossOriginIsolated && typeof document === 'undefined';

export const browserPlatform: Platform = {
  processorCount: navigator.hardwareConcurrency || 1,
  requestAdapter: async () =>
    (await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' }).catch(() => null)) ?? null,
  startThread: canUseThreads ? startThread : undefined,
};
