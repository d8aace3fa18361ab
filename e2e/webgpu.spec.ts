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

test('a run whose device is destroyed goes on on the CPU, and says so', async ({ lab, page }) => {
  await lab.open('#/run?preset=decane&backend=webgpu');
  const before = await lab.time();
  await page.workers()[0].evaluate(() => {
    const encode = GPUDevice.prototype.createCommandEncoder;
    GPUDevice.prototype.createCommandEncoder = function (this: GPUDevice): GPUCommandEncoder {
      this.destroy();
      return encode.call(this);
    };
  });
  await expect(lab.alert).toContainText('The graphics device was lost');
  await expect(lab.button(/^CPU/)).toBeVisible();
  expect(await lab.time()).toBeGreaterThanOrEqual(before);
  await lab.expectToAdvance();
});
