import { expose } from 'comlink';
import { browserPlatform } from '../../../src/app/platform/browser-platform.ts';
import { type BenchmarkRequest, runBenchmark } from '../../../src/experiment/benchmark/run-benchmark.ts';

expose(async (request: BenchmarkRequest): Promise<number> => {
  const [{ nsPerDay, threads }] = (await runBenchmark(request, { platform: browserPlatform })).cases;
  if (threads !== request.threads) throw new Error(`The page ran on ${threads} threads, not ${request.threads}`);
  return nsPerDay;
});
