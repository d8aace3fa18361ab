import { gzipSync } from 'node:zlib';
import { expect, type Response } from '@playwright/test';
import { test } from './laboratory.ts';
import { dropAmberFiles, REAL_SYSTEM, watchDragAndDownload } from './main-job.ts';

test('the first screen runs by itself, says why on the CPU, and needs under 600 KB', async ({ lab, page }) => {
  const responses: Response[] = [];
  page.context().on('response', (response) => responses.push(response));
  await lab.open('');
  await expect(page.getByText('WebGPU is not available, so this runs on the CPU.')).toBeVisible();
  await expect(lab.button(/^CPU .* ns\/day$/)).toBeVisible();
  const addresses = [...new Set(responses.map((response) => response.url()))];
  expect(addresses.some((address) => address.includes('amber14'))).toBe(true);
  const bodies = await Promise.all(addresses.map(async (address) => (await page.request.get(address)).body()));
  const bytes = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
  console.log(`The first screen: ${Math.round(bytes / 1000)} KB in ${addresses.length} files`);
  expect(bytes).toBeLessThan(600_000);
});

test('AMBER files run without WebGPU, answer a slider and download as a trajectory', async ({ lab }) => {
  await watchDragAndDownload(lab, await dropAmberFiles(lab, REAL_SYSTEM));
});

test('pause, step, the timeline and reset control time', async ({ lab, page }) => {
  await lab.open('#/run?preset=decane&timestep=4&sampleEvery=10');
  await lab.expectToAdvance(0.2);
  const paused = await lab.pause();
  await lab.button('Step').click();
  await expect.poll(() => lab.time()).toBeCloseTo(paused + 0.004, 4);

  await page.getByRole('slider', { name: 'Timeline' }).fill('2');
  await expect.poll(() => lab.time()).toBe(0.08);
  await expect(page.locator('.plot-cursor').first()).toBeVisible();
  await page.getByLabel('Pace').selectOption('full');
  await lab.button('Play').click();
  await expect.poll(() => lab.time()).toBeGreaterThan(paused + 0.1);

  await lab.pause();
  await lab.button('Reset').click();
  await expect.poll(() => lab.time()).toBe(0);
  await expect.poll(() => page.workers().length).toBe(1);
});

test('an analysis that applies can be added as a plot and saved', async ({ lab }) => {
  await lab.open('#/run?preset=decane&sampleEvery=5');
  await lab.button('Add a plot').click();
  await expect(lab.button('Dihedral angles')).toBeVisible();
  await expect(lab.button('Ramachandran plot')).toHaveCount(0);
  await lab.button('Dihedral angles').click();
  const savedHeights = async (): Promise<number[]> => {
    const rows = (await lab.download('Dihedral angles as CSV')).bytes.toString().split('\n');
    return rows.map((row) => Number(row.split(',').at(-1)) || 0);
  };
  await expect.poll(async () => Math.max(...(await savedHeights()))).toBeGreaterThan(0);
});

test('a 20 fs step is named as the cause of the blow-up, and the remedy goes on', async ({ lab }) => {
  await lab.open('#/run?preset=water');
  await lab.expectToAdvance(0.5);
  await lab.type('Time step (fs)', '20');
  await expect(lab.alert).toContainText(/unstable.*time step/);
  await expect(lab.button('Play')).toBeVisible();
  expect(await lab.time()).toBeGreaterThan(0);
  await lab.alert.getByRole('button', { name: /^Go on at/ }).click();
  await lab.expectToAdvance(0.3);
  await expect(lab.alert).toHaveCount(0);
});

test('a setting that cannot be used is refused with the reason, and the run is kept', async ({ lab, page }) => {
  await lab.open();
  await lab.type('Temperature (K)', '-5');
  await expect(lab.alert).toContainText('Temperature must be a number from 0');
  await expect(lab.field('Temperature (K)')).toHaveValue('300');

  const before = await lab.time();
  await page.getByText('All settings').click();
  await page.getByLabel('Long-range forces').selectOption('pme');
  await expect(lab.alert).toContainText(/box/);
  await expect(page.getByLabel('Long-range forces')).toHaveValue('none');
  await lab.expectToAdvance();
  expect(await lab.time()).toBeGreaterThan(before);
});
