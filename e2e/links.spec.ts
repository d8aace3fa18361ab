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
  await expect(page.getByRole('link', { name: /^Liquid butane/ })).toBeInViewport();

  await page.goto('#/run?preset=decane&timestep=fast');
  await expect(lab.alert).toContainText('"timestep" must be a number');
  await expect(lab.heading).toHaveText('Decane');
});

test('a short link brings back the lesson, its step, the changed setting and the view', async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.goto('#/lesson/shake/3');
  const view = page.getByRole('application');
  const picture = async (): Promise<string> => {
    const { x, y, width, height } = (await view.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    const clip = { x: x + width / 2 - 60, y: y + height / 2 - 60, width: 120, height: 120 };
    return (await page.screenshot({ clip })).toString('base64');
  };
  await lab.type('Time step (fs)', '3');
  for (const key of ['ArrowLeft', 'ArrowUp', '+', 'Shift+ArrowRight']) await view.press(key);
  await lab.button('Share').click();
  await expect(lab.field('Link')).toHaveValue(/#\/lesson\/shake\/3\?v=1&timestep=3&camera=[-\d._]{12,45}$/);
  const link = await lab.field('Link').inputValue();
  await expect(page).toHaveURL(link);

  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.locator('[aria-current="step"]')).toContainText('Decane');
  await expect(lab.field('Time step (fs)')).toHaveValue('3');
  await lab.button('Share').click();
  await expect(lab.field('Link')).toHaveValue(link);
  await page.keyboard.press('Escape');
  const linked = await picture();
  await view.press('0');
  await expect(page).not.toHaveURL(/camera/);
  await expect.poll(picture).not.toBe(linked);

  await page.goto(link);
  await expect.poll(picture).toBe(linked);
  await page.getByRole('link', { name: /^1 / }).click();
  await expect(page.locator('[aria-current="step"]')).toContainText('butane');
  await page.goBack();
  await expect(lab.field('Time step (fs)')).toHaveValue('3');
  await expect.poll(picture).toBe(linked);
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
