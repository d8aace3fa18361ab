import { useRef, useState } from 'react';
import type { Task } from '../../model/task.ts';
import { isCancellation } from '../worker/connect.ts';
import { failureOf } from '../worker/failure.ts';
import type { Progress } from '../worker/protocol.ts';

export interface Work {
  /** Present while it goes on. */
  readonly progress?: Progress;
  readonly problem?: string;
  /** Does nothing while earlier work goes on. */
  start(work: (task: Task) => Promise<void>): Promise<void>;
  cancel(): void;
}

/** One piece of work at a time, with its progress and its failure. It goes on if the component is closed. */
export function useWork(): Work {
  const [progress, setProgress] = useState<Progress>();
  const [problem, setProblem] = useState<string>();
  const underWay = useRef<AbortController>(undefined);
  const start = async (work: (task: Task) => Promise<void>): Promise<void> => {
    if (underWay.current) return;
    const mine = new AbortController();
    underWay.current = mine;
    setProblem(undefined);
    setProgress({ stage: 'Working' });
    try {
      await work({
        signal: mine.signal,
        onProgress: (stage, fraction) => {
          if (underWay.current === mine) setProgress({ stage, fraction });
        },
      });
    } catch (error) {
      if (!isCancellation(error)) setProblem(failureOf(error).message);
    }
    underWay.current = undefined;
    setProgress(undefined);
  };
  return { progress, problem, start, cancel: () => underWay.current?.abort() };
}
