import { expect } from '@playwright/test';
import { expectAccessible, test } from './laboratory.ts';

test('a race is stepped by keyboard, says why methods fail or stay out, and is kept in the address', async ({
  lab,
  page,
}) => {
  const standing = (name: string) => page.locator('.standings label', { hasText: new RegExp(`^${name}`) });
  await page.setViewportSize({ width: 390, height: 700 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto('#/solver-race');
  await expect(page.getByRole('radio')).toHaveCount(14);
  await expect(page.getByText('Holds only straight rigid bodies')).toBeVisible();
  await expect(standing('SETTLE')).toContainText(/e−2/);

  const view = page.getByRole('application');
  await page.getByRole('radio', { name: /SETTLE/ }).press('Space');
  const knocked = await view.screenshot();
  await lab.button('Next iteration').press('Enter');
  await expect(standing('SETTLE')).toContainText(/e−1\d|SETTLE0/);
  await expect.poll(async () => (await view.screenshot()).equals(knocked)).toBe(false);
  await expect(page).toHaveURL(/method=settle&iteration=1/);

  await page.goto('#/solver-race?displacement=0.3&method=falco&seed=many');
  await expect(lab.alert).toContainText('Seed must be a whole number');
  await expect(page.getByRole('radio', { name: /FALCO/ })).toBeChecked();
  await expect(standing('SETTLE')).toContainText('It finds no solution at O');
  await expectAccessible(page);
});

test('the benchmark rests the run behind it, and a cancel keeps what is measured to copy', async ({ lab, page }) => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await lab.open();
  await page.goto('#/benchmark');
  await expect(page.getByText('not offered by this browser')).toBeVisible();
  await page.getByRole('checkbox', { name: /Villin/ }).uncheck();
  await lab.button('Measure this machine').press('Enter');
  const transport = (name: string) => page.getByRole('button', { name, exact: true, includeHidden: true });
  await expect(transport('Play')).toBeAttached();

  await expect(page.getByRole('list', { name: 'Time by stage' }).first()).toContainText(/Pairs [\d.]+ ms/);
  await page.keyboard.press('Enter');
  await expect(lab.button('Measure this machine')).toBeFocused();
  await expect(transport('Pause')).toBeAttached();
  await page.getByRole('button').filter({ hasText: 'Copy the result' }).click();
  await expect(page.getByText('Copied')).toBeVisible();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/no WebGPU.*Water, reaction field +2,652 +simd.*Time by stage/s);
  expect(copied).not.toContain('106,080');
  await expectAccessible(page);
});
