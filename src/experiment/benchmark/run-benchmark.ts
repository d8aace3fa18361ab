import { version } from '../../../package.json';
import type { BackendSettings } from '../../backends/parameters.ts';
import type { Platform } from '../../backends/platform.ts';
import { InputError } from '../../model/errors.ts';
import { formatCount } from '../../model/limits.ts';
import type { Context } from '../assemble.ts';
import { BENCHMARK_CASE_NAMES, BENCHMARK_CASES, type BenchmarkCaseName } from './cases.ts';
import { measureSpeed, type Speed } from './measure.ts';

export const DEFAULT_SECONDS_PER_CASE = 2;

export interface BenchmarkRequest extends Partial<BackendSettings> {
  /** All of them, unless given. */
  readonly cases?: readonly BenchmarkCaseName[];
  /** How long each case is timed. */
  readonly seconds?: number;
}

export interface Machine {
  readonly processors: number;
  /** False on a page that is not cross-origin isolated. */
  readonly canUseThreads: boolean;
  /** As the WebGPU adapter describes itself; null if there is none. */
  readonly gpu: string | null;
  /** Whether that adapter is emulated on the processor. */
  readonly gpuIsSoftware: boolean;
}

export interface CaseResult extends Speed {
  readonly name: BenchmarkCaseName;
  readonly title: string;
}

export interface BenchmarkResult {
  readonly version: string;
  readonly machine: Machine;
  readonly cases: readonly CaseResult[];
  /** Cases that this machine cannot run, such as one too large for its memory. */
  readonly skipped: readonly { readonly name: BenchmarkCaseName; readonly reason: string }[];
}

/**
 * Measures this machine. Progress runs once from 0 to 1, with the case's title and size as its stage. `onResult` gets the
 * result so far after each case, so that a page can fill its table as it goes and keep it after a cancel.
 */
export async function runBenchmark(
  { cases = BENCHMARK_CASE_NAMES, seconds = DEFAULT_SECONDS_PER_CASE, backend, threads }: BenchmarkRequest,
  context: Context,
  onResult?: (soFar: BenchmarkResult) => void,
): Promise<BenchmarkResult> {
  let result: BenchmarkResult = { version, machine: await describeMachine(context.platform), cases: [], skipped: [] };
  for (const [index, name] of cases.entries()) {
    const { title, atoms, settings, build } = BENCHMARK_CASES[name];
    const onProgress = (_: string, fraction: number): void =>
      context.onProgress?.(`${title}, ${formatCount(atoms)} atoms`, (index + fraction) / cases.length);
    context.signal?.throwIfAborted();
    onProgress(title, 0);
    try {
      const loaded = await build({ signal: context.signal });
      const speed = await measureSpeed(loaded, { ...settings, backend, threads }, seconds, { ...context, onProgress });
      result = { ...result, cases: [...result.cases, { name, title, ...speed }] };
    } catch (error) {
      // If not even the first case runs, the request is at fault and not the size.
      if (!(error instanceof InputError) || result.cases.length === 0) throw error;
      result = { ...result, skipped: [...result.skipped, { name, reason: error.message }] };
    }
    onResult?.(result);
  }
  return result;
}

export async function describeMachine(platform: Platform): Promise<Machine> {
  const info = (await platform.requestAdapter())?.info;
  const name = [info?.vendor, info?.architecture, info?.description].filter(Boolean).join(' ') || 'unnamed';
  return {
    processors: platform.processorCount,
    canUseThreads: platform.startThread !== undefined,
    gpu: info ? `${name}${info.isFallbackAdapter ? ' (software)' : ''}` : null,
    gpuIsSoftware: info?.isFallbackAdapter === true,
  };
}
