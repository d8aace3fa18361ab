import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';

export interface TestFile {
  readonly name: string;
  readonly bytes: Buffer;
}

export function fileAt(path: string): TestFile {
  return { name: basename(path), bytes: readFileSync(path) };
}

export function amberFixture(name: string): TestFile {
  return fileAt(`src/formats/amber/fixtures/${name}`);
}

/** The app as a visitor uses it. */
export class Laboratory {
  readonly alert: Locator;
  readonly heading: Locator;

  constructor(readonly page: Page) {
    this.alert = page.getByRole('alert');
    this.heading = page.getByRole('heading', { level: 1 });
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** The field of a setting, by its label with its unit. */
  field(name: string): Locator {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  /** A line of the facts of the system. */
  fact(name: string): Locator {
    return this.page.locator(`dt:text-is("${name}") + dd`);
  }

  /** By default the smallest system, for tests that are about something else. */
  async open(hash = '#/run?preset=decane'): Promise<void> {
    await this.page.goto(hash);
    await this.expectToAdvance();
  }

  async type(field: string, text: string): Promise<void> {
    await this.field(field).fill(text);
    await this.field(field).press('Enter');
  }

  /** ps */
  async time(): Promise<number> {
    return Number.parseFloat((await this.page.getByRole('timer', { includeHidden: true }).textContent()) ?? '') || 0;
  }

  async expectToAdvance(picoseconds = 0): Promise<void> {
    const start = await this.time();
    await expect.poll(() => this.time(), { intervals: [100] }).toBeGreaterThan(start + picoseconds);
  }

  /** Resolves with the time once the clock stands still. */
  async pause(): Promise<number> {
    await this.button('Pause').click();
    let [before, now] = [-1, await this.time()];
    while (now !== before) {
      await this.page.waitForTimeout(300);
      [before, now] = [now, await this.time()];
    }
    return now;
  }

  async drop(...files: readonly TestFile[]): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      (encoded) => {
        const transfer = new DataTransfer();
        for (const [name, base64] of encoded) {
          transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
        }
        return transfer;
      },
      files.map(({ name, bytes }) => [name, bytes.toString('base64')]),
    );
    await this.page.dispatchEvent('body', 'drop', { dataTransfer });
  }

  async download(button: string | RegExp): Promise<TestFile> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.button(button).click()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }
}

/** Axe finds no fault, and nothing overflows sideways. */
export async function expectAccessible(page: Page): Promise<void> {
  const axe = new AxeBuilder({ page }).options({ resultTypes: ['violations'] }).setLegacyMode();
  const { violations } = await axe.analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
}

/** Every test also fails on an error in the console, and on any request to a site but the PDB, which tests play. */
export const test = base.extend<{ lab: Laboratory }>({
  lab: async ({ page }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' && !message.location().url.includes('rcsb.org')) faults.push(message.text());
    });
    page.on('request', (request) => {
      if (/^https?:\/\/(?!127\.0\.0\.1:|files\.rcsb\.org\/)/.test(request.url())) {
        faults.push(`A request to ${request.url()}`);
      }
    });
    await use(new Laboratory(page));
    expect(faults).toEqual([]);
  },
});
