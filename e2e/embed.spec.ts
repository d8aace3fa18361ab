import { expect } from '@playwright/test';
import { test } from './laboratory.ts';
import { StaticHost } from './static-host.ts';

test('the code from Share shows the experiment on another site, and rests out of sight', async ({ lab, page }) => {
  await lab.open('#/lesson/shake/2?temperature=345');
  await lab.button('Share').click();
  const alone = await lab.field('Embed code').inputValue();
  await page.getByLabel('With the lesson’s text').check();
  const withText = await lab.field('Embed code').inputValue();

  const course = await StaticHost.start();
  const pageWith = (code: string): string => `<link rel="icon" href="data:,">${code}<div style="height: 300vh"></div>`;
  course.files.set('alone.html', pageWith(alone)).set('with-text.html', pageWith(withText));
  try {
    await page.goto(`${course.address}alone.html`);
    const frame = page.frameLocator('iframe');
    const time = async (): Promise<number> => Number.parseFloat((await frame.getByRole('timer').textContent()) ?? '');
    await expect.poll(time).toBeGreaterThan(0);
    await expect(frame.getByRole('slider').nth(1)).toBeVisible();
    await expect(frame.getByRole('navigation')).toHaveCount(0);
    await expect(frame.getByRole('link', { name: 'Open in Holonome' })).toHaveAttribute(
      'href',
      /\/#\/lesson\/shake\/2\?v=1&temperature=345$/,
    );

    await page.evaluate(() => scrollTo(0, 1200));
    await expect(frame.getByRole('button', { name: 'Play', exact: true })).toBeAttached();
    await page.evaluate(() => scrollTo(0, 0));
    await expect(frame.getByRole('button', { name: 'Pause' })).toBeVisible();

    await page.goto(`${course.address}with-text.html`);
    await expect(frame.getByText('Predict first')).toBeVisible();
  } finally {
    course.close();
  }
});
