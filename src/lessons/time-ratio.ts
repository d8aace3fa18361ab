import { type Estimate, estimateMean, median } from '../math/statistics.ts';
import { reportProgress, type Task } from '../model/task.ts';

/** Long enough for a browser's coarsened clock. */
const BURST_MS = 15;
const WARM_UP_ROUNDS = 3;

type Work = () => unknown;

/** Milliseconds for one call of `work`. */
export async function timeOf(work: Work): Promise<number> {
  const start = performance.now();
  let calls = 0;
  do {
    await work();
    calls++;
  } while (performance.now() - start < BURST_MS);
  return (performance.now() - start) / calls;
}

/** How many times as long `slow` takes as `fast`. They take turns, so that other load on the machine hits both. */
export async function timeRatio(slow: Work, fast: Work, task: Task, rounds = 25): Promise<Estimate> {
  const ratios: number[] = [];
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    await reportProgress(task, 'Timing', Math.max(0, round) / rounds);
    const ratio = (await timeOf(slow)) / (await timeOf(fast));
    if (round >= 0) ratios.push(ratio);
  }
  return { value: median(ratios), standardError: estimateMean(ratios).standardError };
}
