import { expect } from '@playwright/test';
import { expectAccessible, test } from './laboratory.ts';

const EDITOR = 'Reactions and totals';

test('reactions are solved as they are typed, turned by sliders and shared by a link', async ({ lab, page }) => {
  await page.goto('#/equilibria');
  await lab.field(EDITOR).fill('HA = H+ + A  pKa = 5\ntotal HA = 0.1 M');
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText('Line 1 Charge is not balanced');
  await expectAccessible(page);

  await lab.field(EDITOR).fill('HA = H+ + A-  pKa = 5\ntotal HA = 0.1 M');
  await expect(page.getByText('pH 3.002')).toBeVisible();
  await page.getByRole('slider').first().press('End');
  await expect(lab.field(EDITOR)).toHaveValue(/pKa = 8\n/);
  await expect(page.getByText('pH 4.500')).toBeVisible();
  expect((await lab.download('Speciation as CSV')).bytes.toString()).toMatch(/^series,Total HA \(M\),log/);

  await lab.button('Share').click();
  const link = await lab.field('Link').inputValue();
  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.getByText('pH 4.500')).toBeVisible();
});

test('the lesson opens beside the page, and a dropped table with decimal commas is fitted', async ({ lab, page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto('#/lesson/equilibria');
  await expect(lab.heading).toHaveText('Every equilibrium at once');
  await expect(page.getByRole('row', { name: /FeOH/ })).toContainText('−5.1399');

  await page.getByRole('link', { name: /glycine/ }).click();
  await lab.button('Fit simulated data').click();
  const plain = (await lab.download('Save the data')).bytes.toString();
  await lab.button('Close the data').click();
  const continental = `Glycin bei 25 °C\n${plain.replaceAll(',', ';').replaceAll('.', ',')}`;
  await lab.drop({ name: 'glycin.csv', bytes: Buffer.from(continental, 'latin1') });
  await expect(page.getByText('glycin.csv')).toBeVisible();
  await lab.button('Use these constants').click();
  await expect(lab.field(EDITOR)).toHaveValue(/log K = 9\.7799 fit/);
  await expectAccessible(page);
});
