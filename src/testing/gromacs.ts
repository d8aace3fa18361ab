import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runPython } from './python.ts';

/** Runs `gmx` in a folder and returns all it prints. Throws if it fails, as grompp does on any warning. */
export function gmx(folder: string, command: string): string {
  const args = ['-quiet', '-nobackup', ...command.split(' ')];
  const { status, stdout, stderr, error } = spawnSync('gmx', args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw error ?? new Error(`gmx ${command}\n${stderr}`);
  return stdout + stderr;
}

/** The energy in vacuum (kJ/mol) of the parameters in the folder's topol.tpr, at `positions`. */
export async function energyOfRunInput(folder: string, positions: Float64Array): Promise<number> {
  const [dump, coordinates] = [join(folder, 'dump.txt'), join(folder, 'positions.json')];
  writeFileSync(dump, gmx(folder, 'dump -s topol.tpr'));
  writeFileSync(coordinates, JSON.stringify([...positions]));
  return Number(await runPython('tools/gromacs-dump-energy.py', [dump, coordinates]));
}
