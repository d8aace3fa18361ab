import { expect } from '@playwright/test';
import { test } from './laboratory.ts';
import { dropAmberFiles, watchDragAndDownload } from './main-job.ts';

test('AMBER files run on WebGPU, answer a slider and download as a trajectory', async ({ lab, page }) => {
  await dropAmberFiles(lab);
  await lab.button(/^CPU/).click();
  const popup = page.getByRole('dialog');
  await expect(popup).toContainText('WebGPU is only emulated in software here');
  await popup.getByLabel('Back end').selectOption('webgpu');
  await expect(lab.button(/^WebGPU .* ns\/day$/)).toBeVisible();
  await page.keyboard.press('Escape');
  await watchDragAndDownload(lab);
});
