import { expect, type Page } from '@playwright/test';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { expectAccessible, type Laboratory, test } from './laboratory.ts';

const captions = (page: Page) => page.locator('.pane-caption');

/** Both views come to show the time of the clock. */
async function expectInStep(lab: Laboratory): Promise<void> {
  const clock = lab.page.getByRole('timer');
  const timesOf = async () => [
    await clock.innerText(),
    ...(await captions(lab.page).locator('.number').allInnerTexts()),
  ];
  await expect.poll(async () => new Set(await timesOf()).size).toBe(1);
}

/** The last temperature of A and of B. */
async function lastTemperatures(lab: Laboratory): Promise<(string | undefined)[]> {
  const rows = (await lab.download('Temperature as CSV')).bytes.toString().split('\n');
  return ['A,', 'B,'].map((run) => rows.findLast((row) => row.startsWith(run))?.split(',')[2]);
}

test('a twin repeats the run exactly until one setting differs, and keeps in step', async ({ lab, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await lab.open('#/run?preset=decane&sampleEvery=10&backend=reference');
  await lab.button('Compare').click();
  await expect(captions(page)).toHaveText([/^A 300 K/, /^B 300 K/]);
  await lab.expectToAdvance(0.3);
  await lab.pause();
  await lab.type('Temperature (K)', '400');
  await expect(captions(page)).toHaveText([/^A 400 K/, /^B 400 K/]);
  await lab.button('Play').click();
  await lab.expectToAdvance(0.3);
  await lab.pause();
  await expectInStep(lab);
  const [first, second] = await lastTemperatures(lab);
  expect(Number(first)).toBeGreaterThan(0);
  expect(second).toBe(first);

  const timeline = page.getByRole('slider', { name: 'Timeline' });
  await timeline.press('ArrowLeft');
  await timeline.press('ArrowLeft');
  await expect(page.locator('.plot-cursor').first()).toBeVisible();
  await expectInStep(lab);

  await page.getByLabel('B differs in').selectOption('timestep');
  await lab.type('Time step of B (fs)', '2');
  await expect(captions(page)).toHaveText([/^A 4 fs/, /^B 2 fs/]);
  await lab.button('Play').click();
  await lab.expectToAdvance(0.3);
  await lab.pause();
  await expectInStep(lab);
  expect(new Set(await lastTemperatures(lab)).size).toBe(2);
  await expectAccessible(page);

  await timeline.fill('1');
  await expect(captions(page)).toHaveText([/0\.040 ps/, /0\.040 ps/]);

  await lab.type('Time step of B (fs)', '200');
  await expect(captions(page).last()).toContainText('B 200 fs');
  await lab.button('Play').click();
  await expect(lab.alert).toContainText(/B has stopped.*time step/);
  await lab.expectToAdvance();

  await lab.button('Compare').click();
  await expect(page.getByRole('application')).toHaveCount(1);
  await expect.poll(() => page.workers().length).toBe(1);
  await lab.expectToAdvance();
});

test('a run coloured by speed has a scale, and is saved as a video of its recorded frames', async ({ lab, page }) => {
  await lab.open('#/run?preset=decane&sampleEvery=100');
  await lab.expectToAdvance(0.8);
  await lab.pause();
  await lab.button('Appearance').click();
  await page.getByLabel('Colour by').selectOption('speed');
  await expect(page.getByRole('list', { name: 'Colours' })).toContainText('nm/ps');
  await page.keyboard.press('Escape');

  await lab.button('Export').click();
  const { name, bytes } = await lab.download(/^Video/);
  expect(name).toMatch(/^decane\.(mp4|webm)$/);
  const track = await new Input({ formats: ALL_FORMATS, source: new BufferSource(bytes) }).getPrimaryVideoTrack();
  expect(track?.displayWidth).toBe(1280);
  await expect(lab.fact('Frames recorded')).toHaveText(String((await track?.computePacketStats())?.packetCount));
});
