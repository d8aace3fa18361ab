// How long a first visit takes to show a moving protein, with no WebGPU: from `holonome serve`, and from a plain
// static host, where it includes the reload that brings threads. Each visit has a new browser, so nothing is cached.
// Run with: npm run build && npx vite-node bench/first-screen.ts [VISITS]
import type { AddressInfo } from 'node:net';
import { chromium } from '@playwright/test';
import { APP_FOLDER, WITHOUT_WEBGPU } from '../e2e/browser.ts';
import { StaticHost } from '../e2e/static-host.ts';
import { serveFolder } from '../src/cli/serve.ts';

/** Runs in the page. Tells the console once the clock has moved and a frame has been drawn after that. */
function announceMotion(): void {
  const look = (): void => {
    const clock = Number.parseFloat(document.querySelector('[role="timer"]')?.textContent ?? '');
    const isMoving = clock > 0 && document.querySelector('[role="application"] canvas') !== null;
    requestAnimationFrame(isMoving ? () => console.info('moving') : look);
  };
  look();
}

async function secondsToMove(address: string): Promise<number> {
  const browser = await chromium.launch(WITHOUT_WEBGPU);
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.addInitScript(announceMotion);
    const moving = page.waitForEvent('console', (message) => message.text() === 'moving');
    const start = performance.now();
    await page.goto(address, { waitUntil: 'commit' });
    await moving;
    return (performance.now() - start) / 1000;
  } finally {
    await browser.close();
  }
}

const visits = Number(process.argv[2] ?? 5);
const [server, host] = [await serveFolder(APP_FOLDER, 0), await StaticHost.start()];
const addresses = {
  'holonome serve': `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
  'plain static host': host.address,
};
for (const [name, address] of Object.entries(addresses)) {
  const seconds: number[] = [];
  for (let visit = 0; visit < visits; visit++) seconds.push(await secondsToMove(address));
  const sorted = seconds.sort((a, b) => a - b).map((value) => value.toFixed(2));
  console.log(`${name}: median ${sorted[visits >> 1]} s, from ${sorted[0]} to ${sorted[visits - 1]} s`);
}
server.close();
host.close();
