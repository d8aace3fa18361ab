// Lets one run go on in the browser, saved to disk, and reports what the page and its worker hold meanwhile.
// Run with: npm run build && npx vite-node bench/app-long-run.ts [MINUTES]
import { mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { APP_FOLDER, WITHOUT_WEBGPU } from '../e2e/browser.ts';
import { skipDrawCalls } from '../e2e/drawing.ts';
import { Laboratory } from '../e2e/laboratory.ts';
import { serveFolder } from '../src/cli/serve.ts';
import { processMemory } from './process-memory.ts';

const REPORTS = 10;

const minutes = Number(process.argv[2] ?? 30);
const server = await serveFolder(APP_FOLDER, 0);
// A private window would keep the saved run in memory.
const profile = mkdtempSync(join(tmpdir(), 'holonome-'));
const context = await chromium.launchPersistentContext(profile, {
  ...WITHOUT_WEBGPU,
  args: [...(WITHOUT_WEBGPU.args ?? []), '--enable-blink-features=ForceEagerMeasureMemory'],
  viewport: { width: 800, height: 500 },
});
const page = await context.newPage();
await page.addInitScript(skipDrawCalls);
const browserTools = await context.browser()?.newBrowserCDPSession();
await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/#/run?preset=water&sampleEvery=2`);

console.log(`| Minutes | Simulated (ps) | On disk (MB) | Heaps (MB) | Page process (MB) |\n|${' --- |'.repeat(5)}`);
const start = performance.now();
for (let report = 1; report <= REPORTS; report++) {
  await page.waitForTimeout(start + (60_000 * minutes * report) / REPORTS - performance.now());
  // This collects the garbage first, and counts the workers and their array buffers too.
  const heaps = await page.evaluate<number>('performance.measureUserAgentSpecificMemory().then(({ bytes }) => bytes)');
  const { usage = 0 } = await page.evaluate(() => navigator.storage.estimate());
  const resident = browserTools && (await processMemory(browserTools, 'renderer'));
  const minute = ((performance.now() - start) / 60_000).toFixed(0);
  const row = [minute, await new Laboratory(page).time(), (usage / 1e6).toFixed(0), (heaps / 1e6).toFixed(1), resident];
  console.log(`| ${row.join(' | ')} |`);
}
await context.close();
server.close();
rmSync(profile, { recursive: true });
