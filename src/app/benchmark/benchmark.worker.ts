import { expose } from 'comlink';
import {
  type BenchmarkRequest,
  type BenchmarkResult,
  describeMachine,
  runBenchmark,
} from '../../experiment/benchmark/run-benchmark.ts';
import { browserPlatform } from '../platform/browser-platform.ts';
import type { Progress } from '../worker/protocol.ts';

export type BenchmarkListener = (news: { progress?: Progress; soFar?: BenchmarkResult }) => void;

const benchmarkWorker = {
  describeMachine: () => describeMachine(browserPlatform),
  run(request: BenchmarkRequest, tell: BenchmarkListener): Promise<BenchmarkResult> {
    const onProgress = (stage: string, fraction: number): void => tell({ progress: { stage, fraction } });
    return runBenchmark(request, { platform: browserPlatform, onProgress }, (soFar) => tell({ soFar }));
  },
};

export type BenchmarkWorker = typeof benchmarkWorker;

expose(benchmarkWorker);
