import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { test } from './laboratory.ts';
import { readDcdHeader } from './main-job.ts';

const XTC_MAGIC = 1995;

test.beforeEach(async ({ lab }) => {
  await lab.open('#/run?preset=alanine-dipeptide&sampleEvery=10');
  await lab.expectToAdvance(0.1);
  await lab.pause();
});

test('trajectories, plots, a picture and files for other engines download', async ({ lab, page }) => {
  const csv = (await lab.download('Temperature as CSV')).bytes.toString().trim().split(/\r?\n/);
  expect(csv[0]).toBe('time_ps,temperature_k');
  expect(Number.parseFloat(csv[csv.length - 1])).toBeCloseTo(await lab.time(), 3);

  await lab.button('Export').click();
  const { frames } = readDcdHeader((await lab.download(/^Trajectory/)).bytes);
  const trajectoryAs = async (format: string): Promise<Buffer> => {
    await page.getByLabel('Format').selectOption(format);
    return (await lab.download(/^Trajectory/)).bytes;
  };
  expect((await trajectoryAs('xtc')).readInt32BE(0)).toBe(XTC_MAGIC);
  expect((await trajectoryAs('pdb')).toString().match(/^MODEL/gm)).toHaveLength(frames);
  await lab.field('Atoms').fill('heavy');
  expect((await trajectoryAs('xyz')).toString().match(/^10$/gm)).toHaveLength(frames);
  await lab.field('Atoms').fill('water');
  await lab.button(/^Trajectory/).click();
  await expect(lab.alert).toContainText('water');

  const namesIn = async (offer: RegExp): Promise<string[]> =>
    Object.keys(unzipSync((await lab.download(offer)).bytes)).sort();
  expect(await namesIn(/^OpenMM/)).toEqual(expect.arrayContaining(['state.xml', 'system.xml', 'topology.pdb']));
  const picture = await lab.download(/^Picture/);
  expect(picture.bytes.toString('latin1', 1, 4)).toBe('PNG');
  expect(picture.bytes.readUInt32BE(16)).toBeGreaterThan(1900);

  await page.keyboard.press('Escape');
  await page.goto('#/run?preset=water');
  await expect(lab.heading).toHaveText('Water');
  await lab.pause();
  await lab.button('Export').click();
  expect(await namesIn(/^GROMACS/)).toEqual(expect.arrayContaining(['run.mdp', 'system.gro', 'system.top']));
});

test('a checkpoint resumes, and the trajectory in the zip plays back', async ({ lab, page }) => {
  const end = await lab.time();
  await lab.button('Export').click();
  const checkpoint = await lab.download(/^Checkpoint/);
  const bundle = unzipSync((await lab.download(/^Everything/)).bytes);
  await page.keyboard.press('Escape');
  const frames = readDcdHeader(Buffer.from(bundle['trajectory.dcd'])).frames;
  expect(Object.keys(bundle).sort()).toEqual(['experiment.json', 'observables.csv', 'topology.pdb', 'trajectory.dcd']);
  expect(strFromU8(bundle['observables.csv']).trim().split('\n')).toHaveLength(frames + 1);

  await lab.drop(...['topology.pdb', 'trajectory.dcd'].map((name) => ({ name, bytes: Buffer.from(bundle[name]) })));
  await expect(lab.fact('Frames')).toHaveText(String(frames));
  await page.getByRole('slider', { name: 'Timeline' }).fill('3');
  await expect.poll(() => lab.time()).toBe(0.06);

  await lab.drop(checkpoint);
  await expect(lab.fact('Frames recorded')).toBeVisible();
  await page.getByRole('slider', { name: 'Timeline' }).fill('0');
  await expect.poll(() => lab.time()).toBe(end);
});
