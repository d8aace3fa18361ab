import { defineConfig } from '@playwright/test';
import { CLI, WITH_WEBGPU, WITHOUT_WEBGPU } from './e2e/browser.ts';

const PORT = Number(process.env.HOLONOME_TEST_PORT ?? 4759);
const NEEDS_WEBGPU = '*webgpu*.spec.ts';

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  // A second try in CI tells a broken test from a flaky one, which is reported as such.
  retries: process.env.CI ? 1 : 0,
  timeout: 120_000,
  expect: { timeout: 40_000 },
  reporter: 'list',
  // The service worker downloads the whole app, so only its own tests allow it.
  use: {
    baseURL: `http://127.0.0.1:${PORT}/`,
    viewport: { width: 1000, height: 600 },
    actionTimeout: 40_000,
    serviceWorkers: 'block',
  },
  projects: [
    { name: 'no-webgpu', testIgnore: NEEDS_WEBGPU, use: { launchOptions: WITHOUT_WEBGPU } },
    { name: 'webgpu', testMatch: NEEDS_WEBGPU, use: { launchOptions: WITH_WEBGPU } },
  ],
  webServer: { command: `node ${CLI} serve --port ${PORT}`, port: PORT },
});
