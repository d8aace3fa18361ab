import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BENCHMARK_CASES } from '../../src/experiment/benchmark/cases.ts';
import { runPython } from '../../src/testing/python.ts';
import { type Comparison, race } from './comparison.ts';
import { type Contest, dhfr, lysozyme, nsPerDayOf, SCRATCH, SECONDS, THREADS } from './holonome.ts';

/** On AMBER files if the case has them; otherwise it is SPC/E water. On one core, a day is one of processor time. */
export async function openMmNsPerDay({ build, settings, paths }: Contest, mode?: 'one core'): Promise<number> {
  const state = paths ? undefined : (await build({})).state;
  const water = state?.box && { positions: [...state.positions], box: [...state.box] };
  const timing = { threads: mode ? 1 : THREADS, byCpuTime: mode !== undefined, seconds: SECONDS };
  const request = join(SCRATCH, 'openmm.json');
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(request, JSON.stringify({ ...settings, ...timing, amber: paths, water }));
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
  yield raceOpenMm(lysozyme(), 1);
  yield raceOpenMm(dhfr(), 2);
}
