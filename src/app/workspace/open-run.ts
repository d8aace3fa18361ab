import { Run } from '../run/run.ts';
import { isCancellation } from '../worker/connect.ts';
import { failureOf } from '../worker/failure.ts';
import type { RunRequest } from '../worker/protocol.ts';
import { createCameraStore } from './camera-pose.ts';
import { type Bench, useWorkspace } from './store.ts';

export type Place = Pick<Bench, 'lesson' | 'key'>;

let underWay: AbortController | undefined;
/** The run that was playing when the opening began. It rests meanwhile, to leave the processor free. */
let resting: Run | undefined;

/** Opens a run and only then lets go of the current one, so a failure or a cancellation loses nothing. */
export async function openRun(request: RunRequest, place: Place): Promise<Bench> {
  underWay?.abort();
  const opening = new AbortController();
  underWay = opening;
  const current = useWorkspace.getState().bench;
  if (current?.run.status.getState().playing) resting = current.run;
  resting?.pause();
  useWorkspace.setState({ opening: { stage: 'Setting up' }, problem: undefined });
  try {
    const run = await Run.open(request, {
      signal: opening.signal,
      onProgress: (stage, fraction) => {
        if (underWay === opening) useWorkspace.setState({ opening: { stage, fraction } });
      },
    });
    const bench = { ...place, run, camera: current?.key === place.key ? current.camera : createCameraStore() };
    if (current?.key === place.key) run.setPace(current.run.status.getState().pace);
    current?.run.close();
    resting = undefined;
    useWorkspace.setState({ bench });
    return bench;
  } finally {
    if (underWay === opening) finishOpening();
  }
}

function finishOpening(): void {
  resting?.play();
  resting = undefined;
  underWay = undefined;
  useWorkspace.setState({ opening: undefined, requested: {} });
}

/** Resolves in a later task, by when whoever opened a run has put it in the address. */
export async function openingsEnded(): Promise<void> {
  while (underWay) await new Promise((resolve) => setTimeout(resolve, 50));
}

export function cancelOpening(): void {
  underWay?.abort();
}

/** Shows why a request was refused. */
export function reportProblem(error: unknown): void {
  if (!isCancellation(error)) useWorkspace.setState({ problem: failureOf(error).message });
}

export function dismissProblem(): void {
  useWorkspace.setState({ problem: undefined });
}
