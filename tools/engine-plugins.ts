import type { Plugin } from 'vite';

/** What every build of the engine needs: the app, its workers, the command line and the tests. */
export function enginePlugins(): Plugin[] {
  return [];
}
