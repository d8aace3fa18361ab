import { expect, type Locator, type Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { amberFixture, expectAccessible, Laboratory, test } from './laboratory.ts';

const entries = (page: Page): Locator => page.getByRole('main').getByRole('listitem').filter({ hasText: ' atoms' });

async function expectSaved(page: Page, picoseconds: number): Promise<void> {
  const savedTime = async (): Promise<number> =>
    Number(/([\d.]+) ps/.exec((await entries(page).allInnerTexts()).join())?.[1]);
  await expect.poll(savedTime).toBeGreaterThan(picoseconds);
}

test.use({ viewport: { width: 900, height: 500 } });

test("a reload goes on with the visitor's own files, and a second tab cannot touch the run", async ({ lab, page }) => {
  await lab.open();
  await lab.drop(amberFixture('dipeptide.prmtop'), amberFixture('dipeptide.inpcrd'));
  await expect(page).toHaveURL(/#\/files/);
  await lab.expectToAdvance(0.3);
  const reached = await lab.pause();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.reload();
  await expect.poll(() => lab.time()).toBe(reached);

  const other = new Laboratory(await page.context().newPage());
  await other.page.goto('#/saved');
  await expect(entries(other.page).first()).toContainText('Open in another tab');
  await expect(entries(other.page).first().getByRole('button')).toHaveCount(0);
  await expectAccessible(other.page);
});

test('after a crash, the run is listed, and can be downloaded, resumed and deleted', async ({ lab, page, context }) => {
  await lab.open('#/run?preset=decane&sampleEvery=10');
  const other = new Laboratory(await context.newPage());
  await other.page.goto('#/saved');
  await expectSaved(other.page, 0.5);
  const crashed = page.waitForEvent('crash');
  (await context.newCDPSession(page)).send('Page.crash').catch(() => undefined);
  await crashed;

  const files = unzipSync((await other.download('Download')).bytes);
  const rows = strFromU8(files['observables.csv']).trim().split('\n').slice(1);
  expect(rows.map((row) => Number.parseInt(row, 10))).toEqual(rows.map((_, index) => 10 * index));
  const lastTime = Number(rows[rows.length - 1].split(',')[1]);
  expect(lastTime).toBeGreaterThan(0.5);

  await other.button('Resume').click();
  await expect(other.page.getByRole('timer')).toContainText('ps');
  expect(await other.time()).toBeGreaterThanOrEqual(lastTime - 0.005);
  await other.expectToAdvance();

  await other.page.goto('#/run?preset=argon');
  await expect(other.heading).toContainText(/argon/i);
  await other.page.goto('#/saved');
  await other.button('Delete').click();
  await other.button('Delete for good').click();
  await expect(other.button('Resume')).toHaveCount(0);
});

test('a full disk pauses the run, which goes on when there is room', async ({ lab, page, context, baseURL }) => {
  const devtools = await context.newCDPSession(page);
  const origin = new URL(String(baseURL)).origin;
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 500_000 });
  await lab.open('#/run?preset=decane&sampleEvery=1');
  await expect(lab.alert).toContainText('storage of this browser is full');
  await expect(lab.button('Play')).toBeVisible();
  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await lab.button('Play').click();
  await lab.expectToAdvance(0.2);
  const reached = await lab.pause();
  await expect(lab.alert).toHaveCount(0);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.reload();
  await expect.poll(() => lab.time()).toBe(reached);
});

test('Back to an earlier entry of the same run keeps it', async ({ lab, page }) => {
  await lab.open();
  await page.getByRole('link', { name: 'Systems' }).click();
  await page.getByRole('link', { name: 'Holonome' }).click();
  await lab.type('Temperature (K)', '345');
  await expect(page).toHaveURL(/temperature=345/);
  const reached = await lab.pause();
  await page.goBack();
  await page.goBack();
  await expect(page).toHaveURL(/temperature=345/);
  expect(await lab.time()).toBe(reached);
  await expect(lab.alert).toHaveCount(0);
});
