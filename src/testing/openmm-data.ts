import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Where the installed OpenMM keeps its force fields and sample structures. */
export function openmmDataFolder(): string {
  const script = 'import openmm.app; print(openmm.app.__path__[0])';
  return join(execFileSync('/usr/bin/python3', ['-c', script], { encoding: 'utf8' }).trim(), 'data');
}
