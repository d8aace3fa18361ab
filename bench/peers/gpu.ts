import { nodePlatform } from '../../src/cli/node-platform.ts';
import { BENCHMARK_CASES, type BenchmarkCase } from '../../src/experiment/benchmark/cases.ts';
import { type Comparison, race } from './comparison.ts';
import { nsPerDayOf, speedOf } from './holonome.ts';
import { openMmNsPerDay } from './openmm.ts';

/** The adapter is the one that VK_ICD_FILENAMES names. The goal for speed is set for lavapipe. */
export async function* gpuFigures(): AsyncGenerator<Comparison> {
  const info = (await nodePlatform.requestAdapter())?.info;
  if (!info) throw new Error('there is no WebGPU adapter');
  const isLavapipe = /llvmpipe/i.test(`${info.device} ${info.description}`);
  const water = BENCHMARK_CASES['water-3k-rf'];
  const adapter = isLavapipe ? 'lavapipe' : info.description;
  yield race(`${water.title}: webgpu on ${adapter} against OpenMM CPU`, isLavapipe ? 0.15 : undefined, {
    ours: () => nsPerDayOf(water, 'webgpu'),
    peer: () => openMmNsPerDay(water),
  });
  yield* portableFigures(water, 8);
  yield* portableFigures(BENCHMARK_CASES['water-3k'], 20);
}

/** Counts, which are the same on any adapter. */
async function* portableFigures(benchmark: BenchmarkCase, mostDispatches: number): AsyncGenerator<Comparison> {
  const speed = await speedOf(benchmark, 'webgpu');
  const figure = (unit: string, ours: number | undefined, goal?: Comparison['goal']): Comparison => ({
    what: `${benchmark.title} on webgpu`,
    unit,
    ours: ours ?? Number.NaN,
    goal,
  });
  yield figure('dispatches/step', speed.dispatchesPerStep, { atMost: mostDispatches });
  yield figure('read-backs/step', speed.readBacksPerStep);
  yield figure('share of pairs inside the cutoff', speed.usefulPairShare, { atLeast: 0.35 });
  yield figure('bytes/atom', speed.bytesPerAtom, { atMost: 2000 });
}
