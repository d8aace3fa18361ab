import { useEffect } from 'react';
import { useWorkspace } from '../workspace/store.ts';

/** Holds the run behind the page still while `rests` is true, even one that finishes opening meanwhile. */
export function useRestingRun(rests: boolean): void {
  const run = useWorkspace((workspace) => workspace.bench?.run);
  useEffect(() => {
    if (!rests || !run) return undefined;
    let wasPlaying = false;
    const hold = (): void => {
      if (!run.status.getState().playing) return;
      wasPlaying = true;
      run.pause();
    };
    hold();
    // A run announces that it plays before it tells its worker, and the pause must come after both.
    const unsubscribe = run.status.subscribe(() => queueMicrotask(hold));
    return () => {
      unsubscribe();
      if (wasPlaying && useWorkspace.getState().bench?.run === run) run.play();
    };
  }, [rests, run]);
}
