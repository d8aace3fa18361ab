// Photographs the running app for the gallery's thumbnails, in both themes, and for the README.
// Run with: npm run build && npx vite-node tools/make-pictures.ts [NAME...]
// A name is that of a picture or its beginning: lesson-settle, system, screenshot.
import { writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { chromium, type Page } from '@playwright/test';
import { APP_FOLDER, WITHOUT_WEBGPU } from '../e2e/browser.ts';
import { Laboratory } from '../e2e/laboratory.ts';
import { serveFolder } from '../src/cli/serve.ts';
import { SCREENSHOT, SUBJECTS, type Subject } from './picture-subjects.ts';

const FOLDER = 'src/app/pages/thumbnails';
const THUMBNAIL = { width: 480, height: 300 };
/** Molecules are drawn larger and scaled down, which smooths their edges. */
const OVERSAMPLING = 2;
const QUALITY = 68;
const MOLECULES = '.viewport';

async function open(page: Page, hash: string, subject: string): Promise<Laboratory> {
  await page.goto('about:blank');
  await page.goto(hash);
  await page.locator(`${subject} canvas`).first().waitFor();
  return new Laboratory(page);
}

async function makeThumbnails(page: Page, { name, hash, seconds, chart }: Subject): Promise<void> {
  const scale = chart ? 1 : OVERSAMPLING;
  const [width, height] = [THUMBNAIL.width * scale, THUMBNAIL.height * scale];
  const subject = chart ?? MOLECULES;
  const lab = await open(page, hash, subject);
  if (seconds) {
    await lab.button('Play').click();
    await page.waitForTimeout(1000 * seconds);
    await lab.pause();
  }
  // The subject is lifted out of the page into its corner.
  await page.addStyleTag({
    content: `:has(${subject}) { contain: none !important; container-type: normal !important }
      ${subject} { position: fixed !important; z-index: 99; inset: 0 auto auto 0; margin: 0 !important;
        width: ${width}px !important; height: ${height}px !important; background: var(--stage) }`,
  });
  const devTools = await page.context().newCDPSession(page);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.waitForTimeout(600);
    const clip = { x: 0, y: 0, width, height, scale: 1 / scale };
    const { data } = await devTools.send('Page.captureScreenshot', { format: 'webp', quality: QUALITY, clip });
    writeFileSync(`${FOLDER}/${name}-${colorScheme}.webp`, data, 'base64');
  }
  await devTools.detach();
}

async function makeScreenshot(page: Page): Promise<void> {
  await page.setViewportSize({ width: 1440, height: 860 });
  await page.emulateMedia({ colorScheme: 'light' });
  const lab = await open(page, SCREENSHOT.hash, MOLECULES);
  await lab.button('Play').click();
  while ((await lab.time()) < SCREENSHOT.picoseconds) await page.waitForTimeout(500);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: 'docs/screenshot.png' });
}

const asked = process.argv.slice(2);
const isWanted = (name: string): boolean => asked.length === 0 || asked.some((start) => name.startsWith(start));
const server = await serveFolder(APP_FOLDER, 0);
const browser = await chromium.launch(WITHOUT_WEBGPU);
try {
  const baseURL = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const page = await browser.newPage({
    baseURL,
    viewport: { width: 1000, height: 620 },
    serviceWorkers: 'block',
    reducedMotion: 'reduce',
  });
  page.setDefaultTimeout(120_000);
  for (const subject of SUBJECTS.filter(({ name }) => isWanted(name))) {
    console.log(subject.name);
    await makeThumbnails(page, subject);
  }
  if (isWanted('screenshot')) await makeScreenshot(page);
} finally {
  await browser.close();
  server.close();
}
