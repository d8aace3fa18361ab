import { proxy } from 'comlink';
import { useEffect, useRef, useState } from 'react';
import type { InputFile } from '../../formats/input-file.ts';
import type { ClaimResult } from '../../lessons/reproduce.ts';
import { isCancellation, WorkerConnection } from '../worker/connect.ts';
import { failureOf } from '../worker/failure.ts';
import type { Progress } from '../worker/protocol.ts';
import { useWorkspace } from '../workspace/store.ts';
import type { StudyWorker } from './study.worker.ts';

interface Measurements {
  /** By study, as far as they are done. */
  readonly results: readonly (readonly ClaimResult[])[];
  readonly progress?: Progress;
  readonly problem?: string;
  measure(quick: boolean, files?: readonly InputFile[]): Promise<void>;
  cancel(): void;
  /** Cancels, and drops the results. */
  forget(): void;
}

/** Runs a lesson's studies in a worker. The run on show rests meanwhile, because some claims are timings. */
export function useMeasurements(lessonId: string, studyCount: number): Measurements {
  const [results, setResults] = useState<Measurements['results']>([]);
  const [progress, setProgress] = useState<Progress>();
  const [problem, setProblem] = useState<string>();
  const connection = useRef<WorkerConnection<StudyWorker>>(undefined);
  useEffect(() => () => connection.current?.close(), []);

  async function measure(quick: boolean, files?: readonly InputFile[]): Promise<void> {
    const worker = new WorkerConnection<StudyWorker>(
      new Worker(new URL('./study.worker.ts', import.meta.url), { type: 'module' }),
    );
    connection.current = worker;
    const run = useWorkspace.getState().bench?.run;
    const wasPlaying = run?.status.getState().playing;
    run?.pause();
    setResults([]);
    setProblem(undefined);
    try {
      for (let study = 0; study < studyCount; study++) {
        const report = (stage: string, fraction?: number): void => {
          if (connection.current === worker)
            setProgress({ stage: `${study + 1} of ${studyCount}: ${stage}`, fraction });
        };
        report('Setting up');
        const found = await worker.call((api) => api.measure(lessonId, study, { quick, files }, proxy(report)));
        setResults((earlier) => [...earlier, found]);
      }
    } catch (error) {
      if (!isCancellation(error)) setProblem(failureOf(error).message);
    } finally {
      worker.close();
      connection.current = undefined;
      setProgress(undefined);
      if (wasPlaying && useWorkspace.getState().bench?.run === run) run?.play();
    }
  }

  const cancel = (): void => connection.current?.close();

  function forget(): void {
    cancel();
    setResults([]);
    setProblem(undefined);
  }

  return { results, progress, problem, measure, cancel, forget };
}
