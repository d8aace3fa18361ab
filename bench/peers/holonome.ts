import { nodePlatform } from '../../src/cli/node-platform.ts';
import type { BackendName } from '../../src/dynamics/simulation.ts';
import { BENCHMARK_SETTINGS, type BenchmarkCase } from '../../src/experiment/benchmark/cases.ts';
import { measureSpeed, type Speed } from '../../src/experiment/benchmark/measure.ts';
import { filesExperiment } from '../../src/experiment/experiment.ts';
import { loadSystem } from '../../src/experiment/load-system.ts';
import { readCorpusCase } from '../../src/testing/corpus.ts';

/** Threads or ranks, for every contender. */
export const THREADS = 2;

/** How long one round of one contender is timed. */
export const SECONDS = 2;

/** Where inputs, bundles and the installed lammps.js go. */
export const SCRATCH = '.cache/bench';

export async function speedOf(
  { build, settings }: BenchmarkCase,
  backend: BackendName = 'simd',
  seconds = SECONDS,
): Promise<Speed> {
  return measureSpeed(await build({}), { ...settings, backend, threads: THREADS }, seconds, { platform: nodePlatform });
}

export async function nsPerDayOf(benchmark: BenchmarkCase, backend?: BackendName): Promise<number> {
  return (await speedOf(benchmark, backend)).nsPerDay;
}

/** A case of the corpus, and the paths of its files. */
export function corpusBenchmark(name: string, title: string): BenchmarkCase & { readonly paths: readonly string[] } {
  const { files, paths, settings } = readCorpusCase(name);
  const { nonbonded, implicitSolvent } = settings;
  return {
    title,
    paths,
    settings: { ...BENCHMARK_SETTINGS, nonbonded, implicitSolvent },
    build: () => loadSystem(filesExperiment(files, {})),
  };
}
