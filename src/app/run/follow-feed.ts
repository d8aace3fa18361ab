import type { Run, RunFeed } from './run.ts';

/**
 * Calls `show` now and after the run has moved on, at most once in `intervalMs` and never in a hidden tab.
 * Returns the function that stops it.
 */
export function followFeed(run: Run, intervalMs: number, show: (feed: RunFeed) => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let request = 0;
  const showLatest = (): void => {
    timer = undefined;
    show(run.feed.getState());
  };
  const unsubscribe = run.feed.subscribe(() => {
    timer ??= setTimeout(() => {
      request = requestAnimationFrame(showLatest);
    }, intervalMs);
  });
  showLatest();
  return () => {
    unsubscribe();
    clearTimeout(timer);
    cancelAnimationFrame(request);
  };
}
