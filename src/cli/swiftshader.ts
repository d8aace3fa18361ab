import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

const DRIVER_FILE = 'vk_swiftshader_icd.json';
const INSTALLED_BROWSERS = [
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/opt/google/chrome',
];

/** The Vulkan driver file of SwiftShader, the software GPU that comes with every Chromium. */
export function findSwiftShader(): string | undefined {
  const named = process.env.CHROMIUM_PATH ? [dirname(process.env.CHROMIUM_PATH)] : [];
  const playwright = process.env.PLAYWRIGHT_BROWSERS_PATH ?? join(homedir(), '.cache', 'ms-playwright');
  return [...named, ...INSTALLED_BROWSERS, ...foldersIn(playwright).flatMap(foldersIn)]
    .map((folder) => join(folder, DRIVER_FILE))
    .find((path) => existsSync(path));
}

function foldersIn(parent: string): string[] {
  if (!existsSync(parent)) return [];
  return readdirSync(parent, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => join(parent, entry.name));
}
