import { expect } from '@playwright/test';
import { CORPUS, hasCorpus } from '../src/testing/corpus.ts';
import { amberFixture, fileAt, type Laboratory, type TestFile } from './laboratory.ts';

const KINDS = ['prmtop', 'inpcrd'];
const STEPS_PER_FRAME = 5;

/** Alanine dipeptide in a small box of water. */
export const SMALL_SYSTEM = KINDS.map((kind) => amberFixture(`dipeptide-water.${kind}`));
/** The same in a larger box, as AMBER's own tools wrote it, if that is at hand. */
export const REAL_SYSTEM = hasCorpus
  ? KINDS.map((kind) => fileAt(`${CORPUS}/amber-ala2-pme/alanine-dipeptide-explicit.${kind}`))
  : SMALL_SYSTEM;

/** Leaves the run paused at its start, and returns its number of atoms. */
export async function dropAmberFiles(lab: Laboratory, files: readonly TestFile[]): Promise<number> {
  const atomCount = Number.parseInt(files[1].bytes.toString().split('\n')[1], 10);
  await lab.open();
  await lab.drop(...files);
  await expect(lab.fact('Atoms')).toHaveText(atomCount.toLocaleString('en'));
  await lab.expectToAdvance();
  await lab.button('Pause').click();
  await lab.page.getByText('All settings').click();
  await lab.type('Record every (steps)', String(STEPS_PER_FRAME));
  await expect.poll(() => lab.time()).toBe(0);
  return atomCount;
}

/** Watches the molecules move, drags a slider mid-run and downloads the trajectory. */
export async function watchDragAndDownload(lab: Laboratory, atomCount: number): Promise<void> {
  const { page } = lab;
  const clip = { x: 440, y: 170, width: 100, height: 100 };
  const before = await page.screenshot({ clip });
  await lab.button('Play').click();
  await lab.expectToAdvance(0.02);
  expect((await page.screenshot({ clip })).equals(before)).toBe(false);

  const slider = page.getByRole('slider', { name: 'Temperature', exact: true });
  const timeBeforeDrag = await lab.time();
  await slider.dragTo(slider, { sourcePosition: { x: 68, y: 12 }, targetPosition: { x: 120, y: 12 } });
  expect(Number(await lab.field('Temperature (K)').inputValue())).toBeGreaterThan(450);
  await lab.expectToAdvance();
  const end = await lab.pause();
  expect(end).toBeGreaterThan(timeBeforeDrag);

  await lab.button('Export').click();
  const { name, bytes } = await lab.download(/^Trajectory/);
  const header = readDcdHeader(bytes);
  expect(name).toMatch(/\.dcd$/);
  expect(header).toMatchObject({ magic: 'CORD', atoms: atomCount, stepsPerFrame: STEPS_PER_FRAME });
  // On a busy machine the clock on show can lag behind the run.
  await expect
    .poll(async () => Math.floor(Math.round((await lab.time()) / 0.002) / STEPS_PER_FRAME) + 1)
    .toBe(header.frames);
}

export function readDcdHeader(bytes: Buffer): { magic: string; frames: number; stepsPerFrame: number; atoms: number } {
  const titleLength = bytes.readInt32LE(92);
  return {
    magic: bytes.toString('latin1', 4, 8),
    frames: bytes.readInt32LE(8),
    stepsPerFrame: bytes.readInt32LE(16),
    atoms: bytes.readInt32LE(92 + titleLength + 12),
  };
}
