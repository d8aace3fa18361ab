import { expect, type Page } from '@playwright/test';
import { countDrawCalls, skipDrawCalls } from './drawing.ts';
import { expectAccessible, type Laboratory, test } from './laboratory.ts';

const view = (page: Page) => page.getByRole('application');
const plot = (page: Page, title: string) => page.getByRole('region', { name: `${title} plot` });
const announcement = (page: Page) => page.getByRole('region', { name: 'Tool' }).getByRole('status');

async function middleOfView(page: Page): Promise<{ x: number; y: number }> {
  await view(page).scrollIntoViewIfNeeded();
  const { x = 0, y = 0, width = 0, height = 0 } = (await view(page).boundingBox()) ?? {};
  return { x: x + width / 2, y: y + height / 2 };
}

async function press(page: Page, ...keys: string[]): Promise<void> {
  await view(page).focus();
  for (const key of keys) await page.keyboard.press(key);
}

/** The numbers of a plot's CSV, a row each. */
async function rowsOf(lab: Laboratory, title: string): Promise<number[][]> {
  const lines = (await lab.download(`${title} as CSV`)).bytes.toString().trim().split('\n');
  return lines.slice(1).map((line) => line.split(',').map(Number));
}

/** Decane without a thermostat, paused at its start, where it lies across the middle of the view. */
async function openForPulling(lab: Laboratory): Promise<void> {
  await lab.page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.page.goto('#/run?preset=decane&thermostat=none&timestep=2');
  await lab.button('Appearance').click();
  await lab.page.getByLabel('Draw as').selectOption('spheres');
  await lab.page.keyboard.press('Escape');
  await lab.button('Pull').click();
  await expect(lab.page.getByText('Drag an atom')).toBeVisible();
}

/** In a run without a thermostat: the spring did work, and the total energy rose by as much. */
async function expectWorkInEnergyPlot(lab: Laboratory): Promise<void> {
  await expect(plot(lab.page, 'Energy')).toContainText('Work');
  const rows = await rowsOf(lab, 'Energy');
  const [, , , total, work] = rows[rows.length - 1];
  expect(work).toBeGreaterThan(2);
  expect(Math.abs(total - rows[0][3] - work)).toBeLessThan(0.5 + 0.02 * work);
}

test('an atom is dragged by mouse, and the energy rises by the work done', async ({ lab, page }) => {
  await openForPulling(lab);
  await expectAccessible(page);
  const { x, y } = await middleOfView(page);
  await expect(async () => {
    await page.mouse.move(x, y);
    await expect(view(page)).toHaveCSS('cursor', 'pointer', { timeout: 500 });
  }).toPass();
  await page.mouse.down();
  await page.mouse.move(x + 60, y + 120, { steps: 3 });
  await lab.expectToAdvance(0.2);
  await page.mouse.up();
  await expect(lab.button('Play')).toBeVisible();
  await expectWorkInEnergyPlot(lab);
});

test('in torsion space clusters and angles are shown, and the keyboard pulls', async ({ lab, page }) => {
  await lab.open('#/run?preset=alanine-dipeptide&thermostat=none&timestep=1');
  await page.getByLabel('Dynamics', { exact: true }).selectOption('torsion');
  await expect(page.getByRole('list', { name: 'Colours' })).toContainText(/8 rigid clusters.*7 hinges/);
  await expect(plot(page, 'Ramachandran plot')).toBeVisible();
  await expect(plot(page, 'Dihedral angles')).toBeVisible();
  await lab.button('Pull').click();
  await expect(page.getByText('Drag an atom')).toBeVisible();
  await expect(async () => {
    await press(page, 'n');
    await expect(announcement(page)).toContainText('ACE', { timeout: 500 });
  }).toPass();
  await press(page, 'Enter', ...Array(6).fill('ArrowUp'));
  await lab.expectToAdvance(0.2);
  await press(page, 'Escape');
  await lab.pause();
  await expectWorkInEnergyPlot(lab);
});

test('a distance is measured and plotted, follows the timeline, and stops changing once rigid', async ({
  lab,
  page,
}) => {
  await lab.open('#/run?preset=decane&sampleEvery=10');
  await lab.expectToAdvance(0.3);
  await lab.button('Ruler').click();
  await expect(async () => {
    await press(page, 'n');
    await expect(announcement(page)).not.toBeEmpty({ timeout: 500 });
  }).toPass();
  await press(page, 'Enter', 'n', 'Enter');
  await expect(plot(page, 'Distance')).toContainText('0.153 nm');
  await lab.button('Remove the Distance plot').click();
  await press(page, 'Enter', 'n', 'n', 'n', 'Enter');

  await page.getByRole('slider', { name: 'Timeline' }).fill('3');
  await expect(plot(page, 'Distance').locator('.plot-cursor')).toBeVisible();
  await expect.poll(() => lab.time()).toBe(0.12);
  const [, , recorded] = (await rowsOf(lab, 'Distance')).find(([, time]) => Math.abs(time - 0.12) < 1e-6) ?? [];
  await expect(plot(page, 'Distance')).toContainText(`${recorded.toFixed(3)} nm`);
  await lab.button('Play').click();
  await lab.expectToAdvance();
  await page.getByRole('slider', { name: 'Timeline' }).press('End');
  await expect(plot(page, 'Distance').locator('.plot-cursor')).toBeHidden();

  await lab.button('Rigid').click();
  await lab.type('Selection', 'atom 1-8');
  const paused = await lab.time();
  await lab.button('Make rigid').click();
  await expect(page.getByRole('list', { name: 'Colours' })).toContainText('1 rigid cluster');
  expect(await lab.time()).toBe(paused);
  await expectAccessible(page);
  await lab.button('Play').click();
  await lab.expectToAdvance(0.4);
  await lab.pause();
  const rows = await rowsOf(lab, 'Distance');
  const spreadOf = (some: number[][]): number =>
    Math.max(...some.map((row) => row[2])) - Math.min(...some.map((row) => row[2]));
  expect(spreadOf(rows.filter(([, time]) => time < paused))).toBeGreaterThan(1e-3);
  expect(spreadOf(rows.filter(([, time]) => time > paused))).toBeLessThan(1e-5);
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 700 } });

  test('a finger pulls an atom, and a tap releases a chain in a flow', async ({ lab, page }) => {
    await openForPulling(lab);
    const { x, y } = await middleOfView(page);
    const screen = await page.context().newCDPSession(page);
    await expect(async () => {
      await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
      await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
      await expect(announcement(page)).toContainText('Let go', { timeout: 500 });
    }).toPass();
    await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: x + 60, y: y + 120 }] });
    await lab.expectToAdvance(0.3);
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect(lab.button('Play')).toBeVisible();
    await expectWorkInEnergyPlot(lab);

    await page.goto('#/run?preset=ssdna');
    await expect(page.getByText('Click the fluid')).toBeVisible();
    await expect(async () => {
      const middle = await middleOfView(page);
      await page.touchscreen.tap(middle.x, middle.y);
      expect(Number(await lab.field('Release at y (nm)').inputValue())).toBeCloseTo(5, 1);
    }).toPass();
  });
});

test('25,000 beads take as many draw calls as 36', async ({ lab, page }) => {
  await page.addInitScript(skipDrawCalls);
  await page.addInitScript(countDrawCalls);
  const counts: number[] = [];
  for (const [chains, beads] of [
    [4, '36'],
    [2800, '25,200'],
  ] as const) {
    await page.goto(`#/run?preset=bead-rod&chains=${chains}`);
    await expect(lab.fact('Beads')).toHaveText(beads);
    await lab.expectToAdvance();
    await lab.pause();
    counts.push(await page.evaluate(() => window.drawCalls));
  }
  expect(counts).toEqual([2, 2]);
});
