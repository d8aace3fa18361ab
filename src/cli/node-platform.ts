import { availableParallelism } from 'node:os';
import type { Platform } from '../backends/platform.ts';
import { requestNodeAdapter } from './node-gpu.ts';

export const nodePlatform: Platform = {
  processorCount: availableParallelism(),
  requestAdapter: requestNodeAdapter,
};
