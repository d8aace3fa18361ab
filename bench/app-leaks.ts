// Opens experiments in turn in one page and reports what the page holds on to. Every fifth is compared with a twin,
// and with WebGPU every fifth runs on it. Each report is taken on the same experiment, after a garbage collection.
// Run with: npm run build && npx vite-node bench/app-leaks.ts [EXPERIMENTS]
import type { AddressInfo } from 'node:net';
import { chromium } from '@playwright/test';
import { APP_FOLDER, WITH_WEBGPU } from '../e2e/browser.ts';
import { skipDrawCalls } from '../e2e/drawing.ts';
import { Laboratory } from '../e2e/laboratory.ts';
import { serveFolder } from '../src/cli/serve.ts';
import { processMemory } from './process-memory.ts';

declare global {
  interface Window {
    /** Contexts that are not lost, and the buffers and textures in them that are not deleted. */
    webglInUse(): { contexts: number; objects: number };
  }
}

const EXPERIMENTS = ['water', 'alanine-dipeptide&dynamics=torsion', 'ssdna', 'decane&backend=webgpu', 'decane'];
const REPORT_EVERY = 2 * EXPERIMENTS.length;

/** Runs in the page. */
function watchWebgl(): void {
  const counts = new Map<WebGL2RenderingContext, number>();
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['createBuffer', 'createTexture', 'deleteBuffer', 'deleteTexture'] as const) {
    const original = gl[name];
    gl[name] = function (this: WebGL2RenderingContext, ...values: unknown[]) {
      counts.set(this, (counts.get(this) ?? 0) + (name.startsWith('create') ? 1 : -1));
      return Reflect.apply(original, this, values);
    };
  }
  window.webglInUse = () => {
    for (const context of counts.keys()) if (context.isContextLost()) counts.delete(context);
    return { contexts: counts.size, objects: [...counts.values()].reduce((sum, count) => sum + count, 0) };
  };
}

const count = Number(process.argv[2] ?? 50);
const [server, browser] = [await serveFolder(APP_FOLDER, 0), await chromium.launch(WITH_WEBGPU)];
const page = await browser.newPage({ viewport: { width: 1000, height: 600 }, serviceWorkers: 'block' });
const [lab, pageTools] = [new Laboratory(page), await page.context().newCDPSession(page)];
const browserTools = await browser.newBrowserCDPSession();
page.setDefaultTimeout(120_000);
await page.addInitScript(skipDrawCalls);
await page.addInitScript(watchWebgl);

async function report(opened: number): Promise<void> {
  await lab.pause();
  // The browser gives a busy worker two seconds before it ends it by force.
  await page.waitForTimeout(3000);
  const { contexts, objects } = await page.evaluate(() => window.webglInUse());
  await pageTools.send('HeapProfiler.collectGarbage');
  const { usedSize } = await pageTools.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners } = await pageTools.send('Memory.getDOMCounters');
  // The GPU process holds the buffers of WebGPU, which end with the worker that made them.
  const resident = [await processMemory(browserTools, 'renderer'), await processMemory(browserTools, 'GPU')];
  const heap = (usedSize / 2 ** 20).toFixed(1);
  const row = [opened, page.workers().length, contexts, objects, nodes, jsEventListeners, heap];
  console.log(`| ${[...row, ...resident].join(' | ')} |`);
}

console.log(
  '| Opened | Workers | WebGL contexts | WebGL objects | Nodes | Listeners | Heap (MB) | Page process (MB) | ' +
    `GPU process (MB) |\n|${'---|'.repeat(9)}`,
);
for (let opened = 1; opened <= count; opened++) {
  const index = (opened - 1) % EXPERIMENTS.length;
  await page.evaluate(() => document.querySelector('.stage')?.setAttribute('data-earlier', ''));
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/#/run?preset=${EXPERIMENTS[index]}`);
  await page.locator('.stage:not([data-earlier])').waitFor();
  if (index === 0) {
    await lab.button('Compare').click();
    await page.locator('.pane-caption').nth(1).waitFor();
  }
  while ((await lab.time()) === 0) await page.waitForTimeout(50);
  if (opened % REPORT_EVERY === 0) await report(opened);
}
await browser.close();
server.close();
