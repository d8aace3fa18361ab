import type { Remote } from 'comlink';
import { useEffect, useRef, useState } from 'react';
import { isCancellation, WorkerConnection } from '../worker/connect.ts';
import { failureOf } from '../worker/failure.ts';
import type { EquilibriaWorker } from './equilibria.worker.ts';

export type Job<Result> = (api: Remote<EquilibriaWorker>) => Promise<Result>;

export interface Calculation<Result> {
  /** Of the latest job that succeeded. */
  readonly result?: Result;
  /** Why the latest job to end failed. */
  readonly problem?: string;
  /** Whether these belong to the job that is asked for now. */
  readonly isCurrent: boolean;
}

/** A job that is out of date is given this long to end, so that curves keep moving while a slider does. */
const PATIENCE_MS = 1000;

/** Does `job` in a worker whenever it changes, skipping those that are overtaken before they start. */
export function useCalculation<Result>(job: Job<Result> | undefined): Calculation<Result> {
  const [done, setDone] = useState<{ job?: Job<Result>; result?: Result; problem?: string }>({});
  const [running, setRunning] = useState<Job<Result>>();
  const connection = useRef<WorkerConnection<EquilibriaWorker>>(undefined);
  const stop = useRef(() => {
    connection.current?.close();
    connection.current = undefined;
  }).current;
  useEffect(() => stop, [stop]);

  useEffect(() => {
    if (!running || running === job) return undefined;
    const timer = setTimeout(stop, job ? PATIENCE_MS : 0);
    return () => clearTimeout(timer);
  }, [job, running, stop]);

  useEffect(() => {
    if (running || !job || job === done.job) return;
    connection.current ??= new WorkerConnection(
      new Worker(new URL('./equilibria.worker.ts', import.meta.url), { type: 'module' }),
    );
    setRunning(() => job);
    connection.current
      .call(job)
      .then((result) => setDone({ job, result }))
      .catch((error) => {
        if (!isCancellation(error)) setDone(({ result }) => ({ job, result, problem: failureOf(error).message }));
      })
      .finally(() => setRunning(undefined));
  }, [job, running, done.job]);

  return { result: done.result, problem: done.problem, isCurrent: job !== undefined && job === done.job };
}
