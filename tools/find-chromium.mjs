import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/**
 * The browser named by CHROMIUM_PATH, or else one on the PATH.
 * @returns {string | undefined}
 */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM_PATH ?? onPath.find((path) => existsSync(path));
}
