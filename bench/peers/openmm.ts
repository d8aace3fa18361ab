import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BENCHMARK_CASES, type BenchmarkCase } from '../../src/experiment/benchmark/cases.ts';
import { runPython } from '../../src/testing/python.ts';
import { type Comparison, race } from './comparison.ts';
import { corpusBenchmark, nsPerDayOf, SCRATCH, SECONDS, THREADS } from './holonome.ts';

type Contest = BenchmarkCase & { readonly paths?: readonly string[] };

/** On AMBER files if the case has them; otherwise it is SPC/E water. */
export async function openMmNsPerDay({ build, settings, paths }: Contest): Promise<number> {
  const state = paths ? undefined : (await build({})).state;
  const water = state?.box && { positions: [...state.positions], box: [...state.box] };
  const request = join(SCRATCH, 'openmm.json');
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(request, JSON.stringify({ ...settings, threads: THREADS, seconds: SECONDS, amber: paths, water }));
  return Number(await runPython('bench/peers/time_openmm.py', [request]));
}

function raceOpenMm(contest: Contest, atLeast?: number): Promise<Comparison> {
  return race(`${contest.title}: simd against OpenMM CPU`, atLeast, {
    ours: () => nsPerDayOf(contest),
    peer: () => openMmNsPerDay(contest),
  });
}

export async function* againstOpenMm(): AsyncGenerator<Comparison> {
  yield raceOpenMm(BENCHMARK_CASES['water-3k-rf'], 1);
  yield raceOpenMm(BENCHMARK_CASES['water-3k']);
  yield raceOpenMm(corpusBenchmark('amber-t4l-pxylene-obc2', 'T4 lysozyme, OBC2'), 1);
  yield raceOpenMm(corpusBenchmark('amber-dhfr-pme', 'DHFR, PME'), 2);
}
