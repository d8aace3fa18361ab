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

/** A benchmark case, with the paths of its AMBER files if it has any. */
export type Contest = BenchmarkCase & { readonly paths?: readonly string[] };

export const lysozyme = (): Contest => corpusContest('amber-t4l-pxylene-obc2', 'T4 lysozyme, OBC2');
export const dhfr = (): Contest => corpusContest('amber-dhfr-pme', 'DHFR, PME');

function corpusContest(name: string, title: string): Contest {
  const { files, paths, settings } = readCorpusCase(name);
  const { nonbonded, implicitSolvent } = settings;
  return {
    title,
    paths,
    settings: { ...BENCHMARK_SETTINGS, nonbonded, implicitSolvent },
    build: () => loadSystem(filesExperiment(files, {})),
  };
}
