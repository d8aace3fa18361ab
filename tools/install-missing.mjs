// Makes a fresh clone ready: installs the npm packages, and with --browser a Chromium for the tests.
// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findChromium } from './find-chromium.mjs';

/** @type {(command: string) => boolean} */
const run = (command) => spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] }).status === 0;

/** @type {(message: string) => never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @returns {boolean} */
function packagesAreCurrent() {
  /** @type {(path: string) => Record<string, { version?: string, optional?: boolean }>} */
  const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

/** @returns {Promise<boolean>} */
async function hasBrowser() {
  const { chromium } = await import('@playwright/test');
  return findChromium() !== undefined || existsSync(chromium.executablePath());
}

if (!packagesAreCurrent() && !run('npm ci --include=dev --ignore-scripts'))
  fail('The npm packages could not be installed.');

if (process.argv.includes('--browser') && !(await hasBrowser())) {
  const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  if (canUseApt) run('apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium');
  if (!(await hasBrowser())) run('npx playwright install chromium');
  if (!(await hasBrowser())) {
    fail(
      'The tests need Chromium, which could not be installed. Install it (Debian: "sudo apt-get install chromium"),\n' +
        'or set CHROMIUM_PATH to a Chromium or Chrome that you have, and run "npm test" again.',
    );
  }
}
