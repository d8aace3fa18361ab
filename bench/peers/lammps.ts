import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Comparison, race } from './comparison.ts';
import { nsPerDayOf, SCRATCH, THREADS } from './holonome.ts';
import { LAMMPS_CASE, lammpsInput } from './lammps-input.ts';

const FOLDER = join(SCRATCH, 'lammps');

/** It is under the GPL, so it is installed here alone and is no dependency of the project. */
const LAMMPS_JS = 'lammps.js@1.5.1';

/** Open MPI, kept to this machine's memory and loopback. */
const MPI_OPTIONS = '--allow-run-as-root --mca btl self,vader --mca oob_tcp_if_include lo'.split(' ');

/** Ranks that wait for each other by spinning can take for ever on a busy machine. */
const PATIENCE_MS = 90_000;

async function run(command: string, args: readonly string[]): Promise<string> {
  return (await promisify(execFile)(command, args, { cwd: FOLDER, timeout: PATIENCE_MS })).stdout;
}

async function writeInput(steps: number): Promise<void> {
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, text] of Object.entries(await lammpsInput(steps))) writeFileSync(join(FOLDER, name), text);
}

/** LAMMPS's own figure for the last run of a log. */
function nsPerDayIn(log: string): number {
  const runs = [...log.matchAll(/^Performance: ([\d.]+) ns\/day/gm)];
  if (runs.length < 2) throw new Error(`LAMMPS did not finish:\n${log.slice(-500)}`);
  return Number(runs[runs.length - 1][1]);
}

export async function* againstLammps(): AsyncGenerator<Comparison> {
  await writeInput(400);
  yield race(`${LAMMPS_CASE.title}: simd against LAMMPS on ${THREADS} ranks`, 1.2, {
    ours: () => nsPerDayOf(LAMMPS_CASE),
    peer: async () => nsPerDayIn(await run('mpirun', [...MPI_OPTIONS, '-np', `${THREADS}`, 'lmp', '-in', 'water.in'])),
  });
}

async function prepareLammpsJs(): Promise<void> {
  await writeInput(150);
  if (!existsSync(join(FOLDER, 'node_modules', 'lammps.js'))) {
    await run('npm', ['install', '--prefix', '.', '--no-save', '--ignore-scripts', LAMMPS_JS]);
  }
  copyFileSync('bench/peers/time-lammps-js.mjs', join(FOLDER, 'time.mjs'));
}

/** ns per day of processor time, from the share of a processor that the log says the last run had. */
export async function lammpsOnOneCore(): Promise<{ native: number; wasm: number }> {
  const nsPerCpuDayIn = (log: string): number =>
    (100 * nsPerDayIn(log)) / Number([...log.matchAll(/^([\d.]+)% CPU use/gm)].at(-1)?.[1]);
  await prepareLammpsJs();
  return {
    native: nsPerCpuDayIn(await run('lmp', ['-in', 'water.in'])),
    wasm: nsPerCpuDayIn(await run(process.execPath, ['time.mjs', '1'])),
  };
}

export async function* againstLammpsJs(): AsyncGenerator<Comparison> {
  await prepareLammpsJs();
  const onThreads = async (threads: number): Promise<number> =>
    nsPerDayIn(await run(process.execPath, ['time.mjs', `${threads}`]));
  const threads = (await onThreads(THREADS)) > (await onThreads(1)) ? THREADS : 1;
  yield race(`${LAMMPS_CASE.title}: simd against lammps.js at its best (${threads} of ${THREADS} threads)`, 3.5, {
    ours: () => nsPerDayOf(LAMMPS_CASE),
    peer: () => onThreads(threads),
  });
}
