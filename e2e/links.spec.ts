import { expect } from '@playwright/test';
import { amberFixture, test } from './laboratory.ts';

test('a link brings back the system and its settings; Back and Forward work', async ({ lab, page }) => {
  await lab.open();
  await lab.type('Temperature (K)', '345');
  await page.getByLabel('Constraints', { exact: true }).selectOption('none');
  await expect(page).toHaveURL(/constraints=none/);
  await lab.button('Share').click();
  const link = await lab.field('Link').inputValue();

  await page.goto('about:blank');
  await lab.open(link);
  await expect(lab.heading).toHaveText('Decane');
  await expect(lab.field('Temperature (K)')).toHaveValue('345');
  await expect(page.getByLabel('Constraints', { exact: true })).toHaveValue('none');

  await page.getByRole('link', { name: 'Systems' }).click();
  await page.getByRole('link', { name: /^Liquid butane/ }).click();
  await expect(lab.heading).toHaveText('Liquid butane');
  await page.goBack();
  await page.goBack();
  await expect(lab.field('Temperature (K)')).toHaveValue('345');
  await page.goForward();
  await expect(lab.heading).toHaveText('Systems');

  await page.goto('#/run?preset=decane&timestep=fast');
  await expect(lab.alert).toContainText('"timestep" must be a number');
  await expect(lab.heading).toHaveText('Decane');
});

test('a system from files is shared as one experiment file', async ({ lab, page }) => {
  await page.goto('#/systems');
  await expect(lab.heading).toHaveText('Systems');
  await lab.drop(amberFixture('dipeptide.prmtop'), amberFixture('dipeptide.inpcrd'));
  await lab.type('Temperature (K)', '123');
  await expect(lab.field('Temperature (K)')).toHaveValue('123');
  await lab.button('Share').click();
  const experiment = await lab.download('Save the experiment file');

  await page.goto('#/systems');
  await page.reload();
  await expect(lab.heading).toHaveText('Systems');
  await lab.drop(experiment);
  await expect(lab.fact('Atoms')).toHaveText('22');
  await expect(lab.field('Temperature (K)')).toHaveValue('123');
});
