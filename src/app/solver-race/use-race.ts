import { useEffect, useMemo, useRef, useState } from 'react';
import type { RaceOptions } from '../../lessons/solver-race/parameters.ts';
import type { Race } from '../../lessons/solver-race/race.ts';
import { isCancellation, WorkerConnection } from '../worker/connect.ts';
import { failureOf } from '../worker/failure.ts';
import type { RaceWorker } from './race.worker.ts';

interface RaceState {
  /** The latest that was run. */
  readonly race?: Race;
  readonly problem?: string;
  /** Whether these belong to the options that are asked for now. */
  readonly isCurrent: boolean;
}

/** Runs the race in a worker. New options cancel a race that is under way. */
export function useRace({ molecule, displacement, tolerance, maxIterations, seed }: RaceOptions): RaceState {
  const options = useMemo(
    () => ({ molecule, displacement, tolerance, maxIterations, seed }),
    [molecule, displacement, tolerance, maxIterations, seed],
  );
  const [done, setDone] = useState<{ options?: RaceOptions; race?: Race; problem?: string }>({});
  const idle = useRef<WorkerConnection<RaceWorker>>(undefined);

  useEffect(() => {
    const worker =
      idle.current ??
      new WorkerConnection<RaceWorker>(new Worker(new URL('./race.worker.ts', import.meta.url), { type: 'module' }));
    idle.current = undefined;
    worker
      .call((api) => api.runRace(options))
      .then((race) => {
        idle.current = worker;
        setDone({ options, race });
      })
      .catch((error) => {
        if (!isCancellation(error)) setDone({ options, problem: failureOf(error).message });
      });
    return () => {
      if (idle.current !== worker) worker.close();
    };
  }, [options]);

  useEffect(() => () => idle.current?.close(), []);

  return { race: done.race, problem: done.problem, isCurrent: done.options === options };
}
