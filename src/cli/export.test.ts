import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cliJson, runCli, scratchFolder } from '../testing/cli.ts';

const DIPEPTIDE = ['prmtop', 'inpcrd'].map((extension) => `src/formats/amber/fixtures/dipeptide.${extension}`);

async function totalEnergy(...args: string[]) {
  return ((await cliJson('energy', ...args)) as { energyKjMol: { total: number } }).energyKjMol.total;
}

test('a checkpoint is exported with its state and settings, and never over existing files', async () => {
  const path = scratchFolder();
  const checkpoint = path('run', 'checkpoint.holonome');
  await cliJson('run', ...DIPEPTIDE, '--backend', 'reference', '--timestep', 1, '--steps', 20, '--out', path('run'));
  await cliJson('export', checkpoint, '--to', 'gromacs', '--out', path('out'));
  expect(readdirSync(path('out')).sort()).toEqual(['run.mdp', 'system.gro', 'system.top']);
  expect(readFileSync(path('out', 'run.mdp'), 'utf8')).toMatch(/^dt += 0.001$/m);
  expect(await totalEnergy(path('out'), '--nonbonded', 'none')).toBeCloseTo(await totalEnergy(checkpoint), 4);
  const again = await runCli('export', checkpoint, '--to', 'gromacs', '--out', path('out'));
  expect(again).toMatchObject({ status: 2, stderr: expect.stringContaining('--overwrite') });
});

test('what is refused leaves no files', async () => {
  const path = scratchFolder();
  const outcome = await runCli(
    'export',
    ...DIPEPTIDE,
    '--implicit-solvent',
    'obc2',
    '--to',
    'gromacs',
    '--out',
    path('out'),
  );
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining('no implicit solvent') });
  expect(readdirSync(path())).toEqual([]);
});
