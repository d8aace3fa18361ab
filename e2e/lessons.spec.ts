import { expect } from '@playwright/test';
import { test } from './laboratory.ts';

test('a lesson typesets its text, runs its experiments and measures its claims', async ({ lab, page }) => {
  await page.goto('#/lessons');
  await page.getByRole('link', { name: /^Rigid water in one stroke/ }).click();
  await lab.expectToAdvance();
  await expect(page.locator('math[display="block"]').first()).toBeVisible();

  await page.getByRole('link', { name: /held by RATTLE/ }).click();
  await expect(page.getByLabel('Constraint method')).toHaveValue('shake');
  await lab.type('Constraint tolerance', '1e-8');
  await expect(page).toHaveURL(/lesson\/settle\/2\?.*constraintTolerance=1e-8/);
  await expect(page.getByRole('region', { name: 'Constraint error plot' })).toContainText(/e−(8|9) relative/);

  await lab.button('Measure quickly').click();
  await expect(page.locator('.verdict').first()).toHaveText('agrees');
  await lab.button('Cancel').click();
  await expect(lab.button('Measure in full')).toBeVisible();
  await lab.expectToAdvance();
});
