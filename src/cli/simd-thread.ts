import { parentPort, workerData } from 'node:worker_threads';
import { runSimdThread } from '../backends/simd/thread.ts';

runSimdThread(workerData, () => parentPort?.postMessage('started'));
