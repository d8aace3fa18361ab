import { expect, it } from 'vitest';
import { testContext } from '../../testing/backends.ts';
import { BENCHMARK_CASES } from './cases.ts';
import { formatBenchmark } from './report.ts';
import { describeMachine, runBenchmark } from './run-benchmark.ts';

const platform = { ...testContext.platform, requestAdapter: async () => null };
const request = { cases: ['water-3k-rf', 'water-3k'], seconds: 0.02, threads: 1 };

it('reports speeds, stages that add up to the step, and progress that only rises', async () => {
  const [fractions, counts] = [[], []];
  const context = { platform, onProgress: (_, fraction) => fractions.push(fraction) };
  const result = await runBenchmark(request, context, ({ cases }) => counts.push(cases.length));
  expect(counts).toEqual([1, 2]);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  for (const speed of result.cases) {
    expect(speed).toMatchObject({ atoms: 2652, backend: 'simd', threads: 1 });
    expect(speed.nsPerDay * speed.msPerStep).toBeCloseTo(2 * 86.4, 6);
    expect(Object.values(speed.stageMsPerStep).reduce((a, b) => a + b)).toBeCloseTo(speed.msPerStep, 6);
    expect(speed.usefulPairShare).toBeGreaterThan(0.45);
  }
  expect(result.cases.map(({ stageMsPerStep }) => 'mesh' in stageMsPerStep)).toEqual([false, true]);
  const text = formatBenchmark(result);
  expect(text).toMatch(/no WebGPU.*Water, PME +2,652 +simd +1 .*Time by stage/s);
  expect(text).not.toMatch(/dispatches|undefined|NaN/);
});

it.each(['villin', 'water-10k'])('knows the size of %s before building it', async (name) => {
  const { atoms, build } = BENCHMARK_CASES[name];
  expect((await build({})).system.topology.atomCount).toBe(atoms);
});

it('names a software adapter as such', async () => {
  const requestAdapter = async () => ({ info: { vendor: 'google', isFallbackAdapter: true } });
  const machine = await describeMachine({ ...platform, requestAdapter });
  expect(machine).toMatchObject({ gpu: 'google (software)', gpuIsSoftware: true });
});

it('stops when cancelled', async () => {
  const controller = new AbortController();
  const finished = [];
  const running = runBenchmark(request, { platform, signal: controller.signal }, ({ cases }) => {
    finished.push(cases.at(-1).name);
    controller.abort(new Error('cancelled'));
  });
  await expect(running).rejects.toThrow('cancelled');
  expect(finished).toEqual(['water-3k-rf']);
});
