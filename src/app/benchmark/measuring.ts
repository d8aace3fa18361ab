import { proxy } from 'comlink';
import { create } from 'zustand';
import type { BackendSettings } from '../../backends/parameters.ts';
import type { BenchmarkCaseName } from '../../experiment/benchmark/cases.ts';
import type { BenchmarkResult, Machine } from '../../experiment/benchmark/run-benchmark.ts';
import { isCancellation, WorkerConnection } from '../worker/connect.ts';
import { failureOf } from '../worker/failure.ts';
import type { Progress } from '../worker/protocol.ts';
import type { BenchmarkListener, BenchmarkWorker } from './benchmark.worker.ts';

export type BackendChoice = BackendSettings['backend'];

export interface Measurement {
  readonly backend: BackendChoice;
  readonly result: BenchmarkResult;
}

interface Measuring {
  readonly machine?: Machine;
  /** The latest for each choice of back end, newest first. They outlive the page. */
  readonly measurements: readonly Measurement[];
  /** Present while a measurement is under way. */
  readonly progress?: Progress;
  readonly problem?: string;
}

export const useMeasuring = create<Measuring>(() => ({ measurements: [] }));

let underWay: WorkerConnection<BenchmarkWorker> | undefined;

function connect(): WorkerConnection<BenchmarkWorker> {
  return new WorkerConnection(new Worker(new URL('./benchmark.worker.ts', import.meta.url), { type: 'module' }));
}

function report(error: unknown): void {
  if (!isCancellation(error)) useMeasuring.setState({ problem: failureOf(error).message });
}

/** Asks a worker, since what counts is what a worker may use. */
export function lookAtMachine(): void {
  if (useMeasuring.getState().machine) return;
  const worker = connect();
  worker
    .call((api) => api.describeMachine())
    .then((machine) => useMeasuring.setState({ machine }), report)
    .finally(() => worker.close());
}

/** Results come in case by case, so that a cancel keeps those that are done. */
export async function measure(backend: BackendChoice, cases: readonly BenchmarkCaseName[]): Promise<void> {
  const worker = connect();
  underWay = worker;
  const keep = (result: BenchmarkResult): void =>
    useMeasuring.setState(({ measurements }) => ({
      measurements: [{ backend, result }, ...measurements.filter((earlier) => earlier.backend !== backend)],
    }));
  const listen: BenchmarkListener = ({ progress, soFar }) => {
    if (underWay !== worker) return;
    if (progress) useMeasuring.setState({ progress });
    if (soFar) keep(soFar);
  };
  useMeasuring.setState({ progress: { stage: 'Setting up' }, problem: undefined });
  try {
    keep(await worker.call((api) => api.run({ backend, cases }, proxy(listen))));
  } catch (error) {
    report(error);
  } finally {
    worker.close();
    underWay = undefined;
    useMeasuring.setState({ progress: undefined });
  }
}

export function cancelMeasuring(): void {
  underWay?.close();
}
