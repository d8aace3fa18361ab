// How long the controls of the app take to answer while 26,520 atoms of water run on the CPU: from the event to the
// change in the page that shows its effect. A setting is in force once the worker has ended the step in hand.
// Draw calls are skipped, since a machine without a graphics card would spend its time on those.
// Run with: npm run build && npx vite-node bench/app-response.ts [ROUNDS]
import type { AddressInfo } from 'node:net';
import { chromium, type Locator } from '@playwright/test';
import { APP_FOLDER, WITHOUT_WEBGPU } from '../e2e/browser.ts';
import { skipDrawCalls } from '../e2e/drawing.ts';
import { Laboratory } from '../e2e/laboratory.ts';
import { serveFolder } from '../src/cli/serve.ts';
import { exportSystem } from '../src/experiment/export.ts';
import { resolveSettings } from '../src/experiment/settings.ts';
import { median } from '../src/math/statistics.ts';
import { buildWaterBox } from '../src/prepare/water-box.ts';

/** Runs in the page: the milliseconds from the next `event` until something matches `selector` and holds `text`. */
function timeUntil([event, selector, text]: readonly string[]): { milliseconds: Promise<number> } {
  const milliseconds = new Promise<number>((resolve) => {
    const watch = ({ timeStamp }: Event): void => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(selector)?.textContent?.includes(text)) return;
        observer.disconnect();
        resolve(performance.now() - timeStamp);
      });
      observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
    };
    window.addEventListener(event, watch, { once: true, capture: true });
  });
  return { milliseconds };
}

const rounds = Number(process.argv[2] ?? 9);
const water = await buildWaterBox('spce', 884, [5, 2, 1]);
const files = exportSystem('openmm', water, resolveSettings(water, {}), water.state);
const [server, browser] = [await serveFolder(APP_FOLDER, 0), await chromium.launch(WITHOUT_WEBGPU)];
const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: 'block' });
const lab = new Laboratory(page);
page.setDefaultTimeout(120_000);
await page.addInitScript(skipDrawCalls);
await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/#/run?preset=decane`);
await lab.button('Pause').waitFor();
const inputs = files.filter(({ name }) => /\.(xml|pdb)$/.test(name));
await lab.drop(...inputs.map(({ name, bytes }) => ({ name, bytes: Buffer.from(bytes) })));
await lab.fact('Atoms').getByText('26,520').waitFor();
await lab.button(/^CPU .* ns\/day$/).waitFor();

const times = new Map<string, number[]>();
async function time(name: string, act: () => Promise<unknown>, ...awaited: [string, string, string?]): Promise<void> {
  await page.waitForTimeout(150 + 100 * Math.random());
  const watch = await page.evaluateHandle(timeUntil, [awaited[0], awaited[1], awaited[2] ?? '']);
  await act();
  times.set(name, [...(times.get(name) ?? []), await watch.evaluate(({ milliseconds }) => milliseconds)]);
}
const click = (button: Locator) => () => button.click();
const choose = (label: string, option: string) => () => page.getByLabel(label, { exact: true }).selectOption(option);

for (let round = 0; round < rounds; round++) {
  const slider = page.getByRole('slider', { name: 'Temperature' });
  const moved = `input[aria-label="Temperature"]:not([aria-valuetext="${await slider.getAttribute('aria-valuetext')}"])`;
  await time('Slider', () => slider.press('ArrowRight'), 'keydown', moved);
  for (const [name, kelvin, within] of [
    ['Typed setting', 301 + round, '.settings'],
    ['Typed setting, until in force', 281 + round, '.settings[aria-busy="false"]'],
  ] as const) {
    await page.locator('.settings[aria-busy="false"]').waitFor();
    await lab.field('Temperature (K)').fill(String(kelvin));
    const shown = `${within} input[aria-label="Temperature"][aria-valuetext="${kelvin} K"]`;
    await time(name, () => lab.field('Temperature (K)').press('Enter'), 'keydown', shown);
  }
  await time('Tool', click(lab.button('Ruler')), 'click', '[title="Ruler"][aria-pressed="true"]');
  await lab.button('Turn').click();
  await time('Menu', click(lab.button('Appearance')), 'click', '.popup');
  await time('Colouring', choose('Colour by', 'speed'), 'change', '.legend', 'Speed');
  await choose('Colour by', 'element')();
  await page.keyboard.press('Escape');
  await time('Pause', click(lab.button('Pause')), 'click', '[aria-label="Play"]');
  await time('Play', click(lab.button('Play')), 'click', '[aria-label="Pause"]');
}
console.log(`${await lab.button(/^CPU/).innerText()}\n\n| Control | Median (ms) | Longest (ms) |\n|---|---|---|`);
for (const [name, values] of times)
  console.log(`| ${name} | ${median(values).toFixed(0)} | ${Math.max(...values).toFixed(0)} |`);
await browser.close();
server.close();
