import { expect } from '@playwright/test';
import { test } from './laboratory.ts';
import { dropAmberFiles, SMALL_SYSTEM, watchDragAndDownload } from './main-job.ts';

test('AMBER files run on WebGPU, answer a slider and download as a trajectory', async ({ lab, page }) => {
  const atomCount = await dropAmberFiles(lab, SMALL_SYSTEM);
  await lab.button(/^CPU/).click();
  const popup = page.getByRole('dialog');
  await expect(popup).toContainText('WebGPU is only emulated in software here');
  await popup.getByLabel('Back end').selectOption('webgpu');
  await expect(lab.button(/^WebGPU/)).toBeVisible();
  await page.keyboard.press('Escape');
  await watchDragAndDownload(lab, atomCount);
});
