import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';

const PORT = Number(process.env.HOLONOME_TEST_PORT ?? 4759);

const QUIET = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
/** WebGPU on Chromium's own software adapter, so that no graphics card is needed. */
const SOFTWARE_WEBGPU = ['--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader'];

/** Undefined leaves it to Playwright's own download. */
function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
  return process.env.CHROMIUM_PATH || onPath;
}

const executablePath = findChromium();

export default defineConfig({
  testDir: 'e2e',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 40_000 },
  reporter: 'list',
  use: { baseURL: `http://127.0.0.1:${PORT}/`, viewport: { width: 1000, height: 600 } },
  projects: [
    {
      name: 'no-webgpu',
      testIgnore: 'webgpu.spec.ts',
      use: { launchOptions: { executablePath, args: [...QUIET, '--disable-features=WebGPUService'] } },
    },
    {
      name: 'webgpu',
      testMatch: 'webgpu.spec.ts',
      use: { launchOptions: { executablePath, args: [...QUIET, ...SOFTWARE_WEBGPU] } },
    },
  ],
  webServer: { command: `node ${process.env.HOLONOME_CLI ?? 'dist/cli/holonome.js'} serve --port ${PORT}`, port: PORT },
});
