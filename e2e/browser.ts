import { dirname, join } from 'node:path';
import type { LaunchOptions } from '@playwright/test';
import { findChromium } from '../tools/find-chromium.mjs';

/** The built command. The app lies beside its folder. */
export const CLI: string = process.env.HOLONOME_CLI ?? 'dist/cli/holonome.js';
export const APP_FOLDER: string = join(dirname(CLI), '../app');

const QUIET = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Nothing leaves this computer.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** Parts of the browser's own window that would be built, unseen, for every test. */
const UNSEEN_FEATURES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup', 'PreloadTopChromeWebUI'];

/** With no `executablePath`, Playwright takes its own download. */
function chromiumWith(args: readonly string[], disabledFeatures: readonly string[] = []): LaunchOptions {
  const disabling = `--disable-features=${[...UNSEEN_FEATURES, ...disabledFeatures].join(',')}`;
  return { executablePath: findChromium() || undefined, args: [...QUIET, disabling, ...args] };
}

export const WITHOUT_WEBGPU: LaunchOptions = chromiumWith([], ['WebGPUService']);
/** On Chromium's own software adapter, so that no graphics card is needed. */
export const WITH_WEBGPU: LaunchOptions = chromiumWith(['--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader']);
