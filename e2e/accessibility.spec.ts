import { expect } from '@playwright/test';
import { expectAccessible, test } from './laboratory.ts';

test('axe finds no fault and nothing overflows, light and wide or dark and narrow', async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.goto('#/run?preset=decane');
  await expect(lab.button('Play')).toBeVisible();
  await page.getByText('All settings').click();
  await lab.button('Export').click();
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await lab.button('Use the dark theme').click();
  await page.setViewportSize({ width: 390, height: 700 });
  await page.goto('#/lesson/settle');
  await expect(lab.button('Measure quickly')).toBeVisible();
  await lab.type('Temperature (K)', 'warm');
  await expectAccessible(page);

  await page.goto('#/systems');
  await lab.button('Open files').click();
  await expectAccessible(page);
});

test('the keyboard turns the view', async ({ lab, page }) => {
  await lab.open();
  await lab.pause();
  const view = page.getByRole('application');
  await view.focus();
  const before = await view.screenshot();
  await page.keyboard.press('ArrowLeft');
  await expect.poll(async () => (await view.screenshot()).equals(before)).toBe(false);
});
