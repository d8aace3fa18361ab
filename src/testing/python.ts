import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** Debian's interpreter, which sees the packaged OpenMM, MDAnalysis and MDTraj. */
const PYTHON = process.env.HOLONOME_PYTHON ?? '/usr/bin/python3';

/** Runs a script, given as the path of a .py file or as source, and returns what it prints. Rejects if it fails. */
export async function runPython(script: string, args: readonly (string | number)[] = []): Promise<string> {
  const program = /^[^\n]*\.py$/.test(script) ? [script] : ['-c', script];
  const { stdout } = await promisify(execFile)(PYTHON, [...program, ...args.map(String)], { maxBuffer: 2 ** 28 });
  return stdout;
}
