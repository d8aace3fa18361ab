import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { readCheckpoint } from '../experiment/checkpoint.ts';
import { cliJson, runCli, scratchFolder, startCli } from '../testing/cli.ts';

const WATER = ['--preset', 'water', '--backend', 'simd', '--sample-every', 10];
const stateIn = (path) => readCheckpoint(readFileSync(path), path).snapshot.state;
const stepsIn = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((row) => Number.parseInt(row, 10));

it('writes its files and prints its summary', async () => {
  const at = scratchFolder();
  const summary = await cliJson('run', ...WATER, '--steps', 30, '--temperature', 320, '--out', at('run'));
  expect(Object.keys(summary)).toEqual([
    'atoms',
    'steps',
    'backend',
    'degreesOfFreedom',
    'nsPerDay',
    'meanTemperatureK',
    'driftKjMolPerNsPerDof',
    'maxConstraintError',
  ]);
  expect(summary).toMatchObject({ atoms: 648, steps: 30, degreesOfFreedom: 1293 });
  expect(Math.abs(summary.meanTemperatureK - 320)).toBeLessThan(30);
  expect(readdirSync(at('run')).sort()).toEqual([
    'analysis',
    'checkpoint.holonome',
    'experiment.json',
    'observables.csv',
    'topology.pdb',
    'trajectory.dcd',
  ]);
  expect(stepsIn(at('run', 'observables.csv'))).toEqual([0, 10, 20, 30]);
});

it('repeats a run from its experiment, and goes on from its checkpoint, bit for bit', async () => {
  const at = scratchFolder();
  await cliJson('run', ...WATER, '--steps', 25, '--seed', 5, '--out', at('first'));
  await cliJson('run', at('first', 'checkpoint.holonome'), '--steps', 35, '--out', at('rest'));
  await cliJson('run', at('first', 'experiment.json'), '--steps', 60, '--out', at('whole'));
  expect(stateIn(at('rest', 'checkpoint.holonome'))).toEqual(stateIn(at('whole', 'checkpoint.holonome')));
  expect(stepsIn(at('rest', 'observables.csv'))).toEqual([30, 40, 50, 60]);
  const inPlace = await runCli(
    'run',
    at('first', 'checkpoint.holonome'),
    '--steps',
    1,
    '--out',
    at('first'),
    '--overwrite',
  );
  expect(inPlace).toMatchObject({ status: 2, stderr: expect.stringContaining('would replace the frames') });
  const refused = await runCli(
    'run',
    at('first', 'checkpoint.holonome'),
    '--steps',
    1,
    '--cutoff',
    0.7,
    '--out',
    at('other'),
  );
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('--cutoff cannot change') });
});

it('overwrites nothing unasked', async () => {
  const args = ['run', '--preset', 'decane', '--steps', 1, '--out', scratchFolder()()];
  await cliJson(...args);
  expect(await runCli(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('--overwrite') });
  expect((await runCli(...args, '--overwrite')).status).toBe(0);
});

it('exits with 3 and names the time step when 20 fs blows up', async () => {
  const outcome = await runCli('run', ...WATER, '--steps', 500, '--timestep', 20, '--out', scratchFolder()(), '--json');
  expect(outcome).toEqual({
    status: 3,
    stdout: '',
    stderr: expect.stringMatching(/^holonome: The run became unstable.*20 fs is too long.*\n$/),
  });
});

describe.each(['SIGINT', 'SIGKILL'])('stopped by %s', (signal) => {
  it('leaves whole frames and a checkpoint that leads to the uninterrupted result', async () => {
    const at = scratchFolder();
    const { child, outcome } = startCli('run', ...WATER, '--steps', 1e6, '--checkpoint-seconds', 0, '--out', at('cut'));
    const recorded = () => (existsSync(at('cut', 'observables.csv')) ? stepsIn(at('cut', 'observables.csv')) : []);
    await vi.waitUntil(() => recorded().length > 3, { timeout: 60_000, interval: 20 });
    child.kill(signal);
    expect((await outcome).status).toBe(signal === 'SIGINT' ? 130 : null);

    const { step } = stateIn(at('cut', 'checkpoint.holonome'));
    expect(recorded().at(-1) - step).toBeLessThanOrEqual(10);
    await cliJson('run', at('cut', 'checkpoint.holonome'), '--steps', 20, '--out', at('rest'));
    await cliJson('run', ...WATER, '--steps', step + 20, '--out', at('whole'));
    expect(stateIn(at('rest', 'checkpoint.holonome'))).toEqual(stateIn(at('whole', 'checkpoint.holonome')));
    // Past the header, which counts the frames, the cut trajectory is the beginning of the whole one.
    const [cut, whole] = ['cut', 'whole'].map((run) => readFileSync(at(run, 'trajectory.dcd')));
    expect(cut.subarray(400).equals(whole.subarray(400, cut.length))).toBe(true);
  });
});
