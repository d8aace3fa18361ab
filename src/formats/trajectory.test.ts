import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { largestDifference } from '../math/arrays.ts';
import { lengthsAndAngles } from '../model/box.ts';
import { InputError } from '../model/errors.ts';
import { CORPUS, hasCorpus } from '../testing/corpus.ts';
import {
  allFrames,
  fileAt,
  TRAJECTORY_READERS,
  UNEQUAL_BOX,
  waterRecording,
  writtenAs,
} from '../testing/trajectories.ts';
import { TRAJECTORY_FORMATS } from './trajectory.ts';

/** Half of each format's last digit (nm), and the rounding of single precision. */
const TOLERANCES = { dcd: 1e-6, xtc: 5.01e-4, pdb: 5.1e-5, xyz: 1.5e-6 };

/** Damage to random bytes, or a cut, must give finite frames or an InputError that names the file. */
function expectSoundUnderDamage(read, { name, bytes: whole }) {
  const edits = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 4 });
  const property = fc.property(edits, fc.option(fc.nat(whole.length), { freq: 2 }), (changes, length) => {
    const bytes = Uint8Array.from(whole);
    for (const [offset, value] of changes) bytes[offset] = value;
    try {
      return allFrames(read({ name, bytes: bytes.subarray(0, length ?? undefined) })).every(
        ({ positions, box, time }) => [...positions, ...(box ?? []), time].every(Number.isFinite),
      );
    } catch (error) {
      if (error instanceof InputError) return error.message.startsWith(name);
      throw error;
    }
  });
  fc.assert(property, { numRuns: 500 });
}

describe.each(TRAJECTORY_FORMATS)('%s', (format) => {
  const read = TRAJECTORY_READERS[format];

  it('gives back positions, steps, times and cells', async () => {
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 30 }), fc.boolean(), async (count, periodic) => {
      const recording = waterRecording(count, periodic ? UNEQUAL_BOX : null);
      const reader = read(await writtenAs(format, recording));
      expect(reader).toMatchObject({ atomCount: 3 * count, frameCount: 3, hasTimes: true, warnings: [] });
      for (const index of [2, 0, 1]) {
        const [actual, expected] = [reader.frame(index), recording.frames[index]];
        expect(largestDifference(actual.positions, expected.positions)).toBeLessThan(TOLERANCES[format]);
        expect(actual.step).toBe(expected.step);
        expect(actual.time).toBeCloseTo(expected.time, 5);
        if (periodic) expect(largestDifference(actual.box, expected.box)).toBeLessThan(TOLERANCES[format]);
        else expect(actual.box).toBeNull();
      }
    });
    await fc.assert(property, { numRuns: 25 });
  });

  it('leaves out a last frame that was cut short, and says so', async () => {
    const { name, bytes } = await writtenAs(format, waterRecording(5));
    for (const missing of [30, 61, 100]) {
      const reader = read({ name, bytes: bytes.subarray(0, -missing) });
      expect(allFrames(reader)).toHaveLength(2);
      expect(reader.warnings).toEqual([`${name} ends in the middle of frame 3, which was left out.`]);
    }
  });

  it('refuses an empty file', () => {
    expect(() => read({ name: 'empty', bytes: new Uint8Array() })).toThrow(InputError);
  });

  it('survives damage', async () => {
    expectSoundUnderDamage(read, await writtenAs(format, waterRecording(4)));
  });
});

describe.runIf(hasCorpus)('trajectories of other programs', () => {
  const folder = join(CORPUS, 'trajectories');
  const listed = hasCorpus ? JSON.parse(readFileSync(join(folder, 'trajectories.json'), 'utf8')) : {};

  it.each(Object.entries(listed))('reads %s as MDAnalysis does', (name, { frames, atoms, lastFrame }) => {
    const reader = TRAJECTORY_READERS[name.split('.')[1]](fileAt(join(folder, name)));
    expect(reader).toMatchObject({ frameCount: frames, atomCount: atoms, warnings: [] });
    const { positions, box } = allFrames(reader).at(-1);
    expect(largestDifference(positions.subarray(0, 3), lastFrame.firstAtomNm)).toBeLessThan(1e-6);
    expect(largestDifference(positions.subarray(-3), lastFrame.lastAtomNm)).toBeLessThan(1e-6);
    expect(box === null).toBe(lastFrame.boxLengthsNm === null);
    if (!box) return;
    const { lengths, angles } = lengthsAndAngles(box);
    expect(largestDifference(lengths, lastFrame.boxLengthsNm)).toBeLessThan(1e-6);
    expect(largestDifference(angles, lastFrame.boxAnglesDeg)).toBeLessThan(1e-4);
  });

  it('survives damage to a TRR file', () => {
    const { name, bytes } = fileAt(join(folder, 'water.trr'));
    expectSoundUnderDamage(TRAJECTORY_READERS.trr, { name, bytes: bytes.subarray(0, bytes.length / 100) });
  });
});
