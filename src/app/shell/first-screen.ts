import { useWorkspace } from '../workspace/store.ts';

/** Long enough for the view and the plots to follow the run. */
const SETTLING_MS = 1500;

/** Resolves a moment after the first run or page has opened. */
export function firstScreenShown(): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = useWorkspace.subscribe(({ bench, page }) => {
      if (!bench && !page) return;
      unsubscribe();
      setTimeout(resolve, SETTLING_MS);
    });
  });
}
