import { constants } from 'node:os';
import type { Task } from '../model/task.ts';

/** Work was stopped by Ctrl-C or a polite kill. */
export class Interrupted extends Error {
  constructor(
    readonly exitCode: number,
    message = 'Interrupted.',
  ) {
    super(message);
  }
}

/** A Task that shows progress on a terminal and is cancelled by a signal. A second signal ends the process at once. */
export function terminalTask(): Task {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => controller.abort(new Interrupted(128 + constants.signals[signal])));
  }
  const showProgress = (stage: string, fraction: number): void => {
    process.stderr.write(`\r\x1b[K${stage} ${Math.floor(100 * fraction)} %`);
  };
  return { signal: controller.signal, onProgress: process.stderr.isTTY ? showProgress : undefined };
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
}

/** Remarks go to standard error, so that standard output holds the result alone. */
export function remark(lines: readonly string[]): void {
  clearProgress();
  for (const line of lines) console.error(line);
}

/** Prints `value` as JSON, or else `text`. */
export function printResult(json: boolean | undefined, value: unknown, text: () => string): void {
  clearProgress();
  console.log(json ? JSON.stringify(value) : text());
}
