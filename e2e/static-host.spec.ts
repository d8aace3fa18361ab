import { expect, type Page } from '@playwright/test';
import { amberFixture, test as base, Laboratory } from './laboratory.ts';
import { StaticHost } from './static-host.ts';

const test = base.extend<{ host: StaticHost }>({
  serviceWorkers: 'allow',
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads what a fixture needs from this pattern
  host: async ({}, use) => {
    const host = await StaticHost.start();
    await use(host);
    host.close();
  },
});

/** False while the page is being replaced. */
const isIsolated = (page: Page): Promise<boolean> => page.evaluate(() => crossOriginIsolated).catch(() => false);
const releasesKept = (page: Page): Promise<string[]> => page.evaluate(() => caches.keys());

async function expectReadyForOffline(lab: Laboratory): Promise<void> {
  await lab.button('More').click();
  await expect(lab.page.getByText('Ready for use offline')).toBeVisible();
  await lab.page.keyboard.press('Escape');
}

test('on a plain host under a sub-path the first visit has threads, and the next needs no network', async ({
  lab,
  page,
  host,
}) => {
  await page.goto(`${host.address}#/run?preset=water&threads=2`);
  await expect.poll(() => isIsolated(page)).toBe(true);
  await lab.expectToAdvance();
  await lab.pause();
  expect(page.workers().map((worker) => worker.url())).toContainEqual(expect.stringContaining('simd-thread'));
  await expectReadyForOffline(lab);
  const kept = await page.evaluate(async () => {
    const cache = await caches.open((await caches.keys())[0]);
    return (await cache.keys()).map(({ url }) => url);
  });
  const wanted = [...host.files.keys()].filter((name) => name !== 'index.html' && name !== 'service-worker.js');
  expect(kept.sort()).toEqual(wanted.map((name) => host.address + name).sort());
  const devTools = await page.context().newCDPSession(page);
  const { installabilityErrors } = await devTools.send('Page.getInstallabilityErrors');
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);

  host.isReachable = false;
  await page.goto('about:blank');
  await lab.open(`${host.address}#/lesson/time-step`);
  await expect(page.locator('math').first()).toBeVisible();
  expect(await isIsolated(page)).toBe(true);
  await lab.drop(amberFixture('dipeptide.prmtop'), amberFixture('dipeptide.inpcrd'));
  await expect(lab.fact('Atoms')).toHaveText('22');
  await lab.expectToAdvance();
});

test('neither a late service worker nor a new release disturbs a tab that is in use', async ({ lab, page, host }) => {
  let letThrough = (): void => {};
  const held = new Promise<void>((resolve) => {
    letThrough = resolve;
  });
  host.hold = (path) => (path === 'service-worker.js' ? held : undefined);
  let loads = 0;
  page.on('load', () => loads++);
  await lab.open(`${host.address}#/run?preset=decane`);
  const paused = await lab.pause();
  letThrough();
  await expectReadyForOffline(lab);
  expect([await lab.time(), await isIsolated(page)]).toEqual([paused, false]);

  host.publishNextRelease();
  const second = new Laboratory(await page.context().newPage());
  await second.page.goto(`${host.address}#/systems`);
  await expect(second.page.locator('script')).toHaveAttribute('src', /\.next\.js$/);
  const isWaiting = (): Promise<boolean> =>
    second.page.evaluate(async () => (await (await navigator.serviceWorker.ready).update()).waiting !== null);
  await expect.poll(isWaiting).toBe(true);
  await second.page.close();

  await page.getByRole('link', { name: 'Equilibria' }).click();
  await expect(page.getByRole('table').first()).toBeVisible();
  expect([loads, await lab.time()]).toEqual([1, paused]);

  // A page beside the app can watch the caches without holding on to the old release.
  host.files.set('/elsewhere.html', '<link rel="icon" href="data:,">');
  await page.goto(new URL('/elsewhere.html', host.address).href);
  await expect.poll(() => releasesKept(page)).toEqual([expect.stringMatching(/ next$/)]);
  host.isReachable = false;
  await page.goto(`${host.address}#/systems`);
  await expect(lab.heading).toHaveText('Systems');
  await expect(page.locator('script')).toHaveAttribute('src', /\.next\.js$/);
});

test.describe('with no service worker', () => {
  test.use({ serviceWorkers: 'block' });

  test("the page's own policy forbids other code and other addresses, and a lost part is said", async ({
    page,
    host,
    baseURL,
  }) => {
    await page.goto(`${host.address}#/systems`);
    const refused = await page.evaluate(async (otherSite) => {
      const directives: string[] = [];
      document.addEventListener('securitypolicyviolation', (event) => directives.push(event.effectiveDirective));
      document.head.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' }));
      await fetch(otherSite, { mode: 'no-cors' }).catch(() => undefined);
      await new Promise((resolve) => setTimeout(resolve, 200));
      return directives.sort();
    }, String(baseURL));
    expect(refused).toEqual(['connect-src', 'script-src-elem']);

    host.isReachable = false;
    await page.getByRole('link', { name: 'Equilibria' }).click();
    await expect(page.getByRole('alert')).toContainText('Check the connection');
    await page.goBack();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Systems');
  });
});
