import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

/** The built command, so tests that use it need `npm run build` first. */
export const CLI = resolve(process.env.HOLONOME_CLI ?? 'dist/cli/holonome.js');

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export function startCli(...args: (string | number)[]): { child: ChildProcess; outcome: Promise<Outcome> } {
  const child = spawn(process.execPath, [CLI, ...args.map(String)]);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text: string) => {
      output[stream] += text;
    });
  }
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, outcome: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

export function runCli(...args: (string | number)[]): Promise<Outcome> {
  return startCli(...args).outcome;
}

/** The JSON that a command prints; throws its message if it fails. */
export async function cliJson(...args: (string | number)[]): Promise<unknown> {
  const { status, stdout, stderr } = await runCli(...args, '--json');
  if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** Paths in a folder that is removed when the test ends. */
export function scratchFolder(): (...names: string[]) => string {
  const folder = mkdtempSync(join(tmpdir(), 'holonome-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return (...names) => join(folder, ...names);
}
