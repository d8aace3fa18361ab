import { readFileSync } from 'node:fs';
import type { CDPSession } from '@playwright/test';

/** What Chromium's processes of one kind hold, in whole MB. On Linux only. */
export async function processMemory(browserTools: CDPSession, kind: 'renderer' | 'GPU'): Promise<number> {
  const { processInfo } = await browserTools.send('SystemInfo.getProcessInfo');
  const kilobytesOf = (id: number): number =>
    Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]);
  return Math.round(processInfo.reduce((sum, { type, id }) => sum + (type === kind ? kilobytesOf(id) : 0), 0) / 1024);
}
