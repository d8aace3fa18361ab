import { BENCHMARK_CASES, type BenchmarkCase } from '../../src/experiment/benchmark/cases.ts';
import { nanosecondsPerDay } from '../../src/model/units.ts';
import { withSimulation } from '../../src/testing/backends.ts';
import type { Comparison } from './comparison.ts';
import { dhfr, lysozyme, SECONDS } from './holonome.ts';
import { lammpsOnOneCore } from './lammps.ts';
import { LAMMPS_CASE } from './lammps-input.ts';
import { openMmNsPerDay } from './openmm.ts';

const STEPS_PER_CALL = 10;

/** Every contender on one thread, timed by the processor time it used. These ratios hold on a busy machine too. */
export async function* onOneCore(): AsyncGenerator<Comparison> {
  const row = ({ title }: BenchmarkCase, name: string, ours: number, peer: number): Comparison => ({
    what: `${title}, one thread: simd against ${name}`,
    unit: 'ns/CPU-day',
    ours,
    peer,
  });
  for (const contest of [BENCHMARK_CASES['water-3k-rf'], lysozyme(), dhfr()]) {
    yield row(contest, 'OpenMM CPU', await nsPerCpuDay(contest), await openMmNsPerDay(contest, 'one core'));
  }
  const ours = await nsPerCpuDay(LAMMPS_CASE);
  const { native, wasm } = await lammpsOnOneCore();
  yield row(LAMMPS_CASE, 'LAMMPS', ours, native);
  yield row(LAMMPS_CASE, 'lammps.js', ours, wasm);
}

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function nsPerCpuDay({ build, settings }: BenchmarkCase): Promise<number> {
  return withSimulation(await build({}), { ...settings, backend: 'simd', threads: 1 }, async (simulation) => {
    const runFor = async (ms: number): Promise<number> => {
      const [start, startTime] = [cpuMs(), simulation.time];
      while (cpuMs() - start < ms) await simulation.advance(STEPS_PER_CALL);
      return nanosecondsPerDay(simulation.time - startTime, cpuMs() - start);
    };
    await runFor(500 * SECONDS);
    return runFor(1000 * SECONDS);
  });
}
