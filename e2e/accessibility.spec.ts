import { expect, type Locator, type Page } from '@playwright/test';
import { expectAccessible, test } from './laboratory.ts';

/** Each with something that shows once it has loaded. */
const PAGES = {
  lessons: '.shelf',
  systems: '.shelf',
  equilibria: 'main table',
  benchmark: 'main h1',
  'solver-race': 'main h1',
  saved: 'main h1',
  nowhere: 'main h1',
  'lesson/time-step': '.claims',
};

/** Light and wide, then dark and narrow. */
async function expectAccessibleInBothThemes(page: Page): Promise<void> {
  for (const [colorScheme, width] of [
    ['light', 1000],
    ['dark', 390],
  ] as const) {
    await page.setViewportSize({ width, height: 600 });
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await expectAccessible(page);
  }
}

test.describe('with reduced motion', () => {
  test.use({ contextOptions: { reducedMotion: 'reduce' } });

  test('axe finds no fault on any page in either theme, and nothing overflows', async ({ lab, page }) => {
    test.slow();
    for (const [name, loaded] of Object.entries(PAGES)) {
      await test.step(name, async () => {
        await page.goto(`#/${name}`);
        await expect(page.locator(loaded).first()).toBeVisible();
        if (name !== 'nowhere') await expect(lab.heading).not.toHaveText('No such page');
        await expectAccessibleInBothThemes(page);
      });
    }
  });

  test('a run waits to be played, and its settings, menus and dialog pass axe', async ({ lab, page }) => {
    await page.goto('#/run?preset=decane');
    await expect(lab.button('Play')).toBeVisible();
    await page.getByText('All settings').click();
    await lab.type('Temperature (K)', 'warm');
    await lab.button('Share').click();
    await expectAccessibleInBothThemes(page);
    await page.keyboard.press('Escape');
    await page.getByText('All settings').click();

    await lab.button('Use the light theme').click();
    for (const menu of ['Export', 'Open files']) {
      await lab.button(menu).click();
      await expectAccessible(page);
      await page.keyboard.press('Escape');
    }
    expect(await lab.time()).toBe(0);
  });
});

test('the keyboard alone opens a lesson, predicts, pauses, turns the view and moves a slider', async ({
  lab,
  page,
}) => {
  const tabTo = async (target: Locator): Promise<void> => {
    const element = await target.elementHandle();
    for (let stop = 0; stop < 40; stop++) {
      await page.keyboard.press('Tab');
      if (await element?.evaluate((node) => node.matches(':focus-visible'))) return;
    }
    throw new Error(`Tab does not reach ${target}.`);
  };
  await page.goto('#/lessons');
  await tabTo(page.getByRole('link', { name: /^How long a step/ }));
  await page.keyboard.press('Enter');
  await tabTo(page.locator('.prediction button').first());
  await page.keyboard.press('Space');
  await expect(page.locator('.prediction [role="status"]')).not.toBeEmpty();

  await tabTo(page.getByRole('application'));
  await page.keyboard.press('ArrowLeft');
  await expect(page).toHaveURL(/camera=/);
  await tabTo(lab.button('Pause'));
  await page.keyboard.press('Enter');
  await expect(lab.button('Play')).toBeFocused();
  await tabTo(page.getByRole('slider', { name: 'Time step' }));
  await page.keyboard.press('ArrowRight');
  await expect(page).toHaveURL(/timestep=/);
});
