import { join, resolve } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { build, preview } from 'vite';
import { BENCHMARK_CASES, type BenchmarkCaseName } from '../../src/experiment/benchmark/cases.ts';
import type { BenchmarkRequest } from '../../src/experiment/benchmark/run-benchmark.ts';
import { findChromium } from '../../tools/find-chromium.mjs';
import { type Comparison, race } from './comparison.ts';
import { nsPerDayOf, SCRATCH, SECONDS, THREADS } from './holonome.ts';

const QUIET = '--disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync';

/** The app's own build and headers, around a page that only runs benchmarks. */
const PAGE = {
  configFile: resolve('vite.config.ts'),
  root: resolve('bench/peers/page'),
  logLevel: 'error',
  build: { outDir: resolve(join(SCRATCH, 'page')), emptyOutDir: true },
  preview: { host: '127.0.0.1', port: 0 },
} as const;

export async function* againstChromium(): AsyncGenerator<Comparison> {
  await build(PAGE);
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET.split(' ') });
  try {
    const server = await preview(PAGE);
    try {
      const page = await browser.newPage();
      await page.goto(server.resolvedUrls?.local[0] ?? '');
      for (const name of ['water-3k', 'villin'] as const) {
        yield race(`${BENCHMARK_CASES[name].title}: simd in Chromium against Node`, 0.8, {
          ours: () => nsPerDayOnPage(page, name),
          peer: () => nsPerDayOf(BENCHMARK_CASES[name]),
        });
      }
    } finally {
      await server.close();
    }
  } finally {
    await browser.close();
  }
}

function nsPerDayOnPage(page: Page, name: BenchmarkCaseName): Promise<number> {
  const request: BenchmarkRequest = { cases: [name], backend: 'simd', threads: THREADS, seconds: SECONDS };
  return page.evaluate(`measure(${JSON.stringify(request)})`);
}
