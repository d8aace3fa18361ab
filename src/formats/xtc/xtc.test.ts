import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { waterRecording, writtenAs } from '../../testing/trajectories.ts';
import { compressPositions } from './compress.ts';
import { decompressPositions } from './decompress.ts';
import { Field } from './layout.ts';
import { readXtc } from './read.ts';
import { createXtcWriter } from './write.ts';

const triplesWithin = (reach) => fc.array(fc.integer({ min: -reach, max: reach }), { minLength: 3, maxLength: 3 });

/** Clusters of atoms, from water-like to scattered, in spaces that need from a few bits to 90. */
const clusters = fc
  .tuple(fc.constantFrom(0, 3, 3000, 2 ** 20, 2 ** 23 - 200, 4e8), fc.constantFrom(0, 4, 100, 5e4, 3e6))
  .chain(([extent, size]) =>
    fc.array(fc.tuple(triplesWithin(extent), fc.array(triplesWithin(size), { minLength: 1, maxLength: 12 })), {
      minLength: 1,
    }),
  )
  .map((all) => all.flatMap(([centre, atoms]) => atoms.flatMap((atom) => atom.map((x, axis) => x + centre[axis]))));

describe('XTC', () => {
  it('packs integer positions without loss', () => {
    const property = fc.property(clusters, (values) => {
      const positions = Int32Array.from(values);
      expect(decompressPositions(compressPositions(positions), positions.length / 3)).toEqual(positions);
    });
    fc.assert(property, { numRuns: 400 });
  });

  it('keeps nine atoms or fewer exactly, and more to the precision, however far out', () => {
    const property = fc.property(fc.integer({ min: 1, max: 14 }), fc.constantFrom(1, 1e4, 1e8), (count, extent) => {
      const positions = new Float32Array(3 * count).map((_, slot) => extent * Math.sin(slot + 1));
      const bytes = createXtcWriter().frame({ step: 0, time: 0, positions, box: null }, 0);
      const tolerance = count <= 9 ? 0 : 5e-4 + 1.2e-7 * extent;
      const read = readXtc({ name: 'a.xtc', bytes }).frame(0).positions;
      return positions.every((value, slot) => Math.abs(read[slot] - value) <= tolerance);
    });
    fc.assert(property);
  });

  it('stores water in under a third of the space of plain numbers', async () => {
    const { bytes } = await writtenAs('xtc', waterRecording(300));
    expect(bytes.length / (3 * 900)).toBeLessThan(12 / 3);
  });

  it('checks a claimed number of atoms against the bytes that are there', async () => {
    const file = await writtenAs('xtc', waterRecording(5));
    for (const field of [Field.atomCount, Field.atomCountAgain]) new DataView(file.bytes.buffer).setInt32(field, 1e6);
    expect(() => readXtc(file)).toThrow(/^run.xtc: Frame 1 is damaged: 1000000 atoms cannot take \d+ bytes/);
  });

  it('names a frame whose bits are damaged', async () => {
    const file = await writtenAs('xtc', waterRecording(50));
    file.bytes.fill(255, -200, -100);
    expect(() => readXtc(file).frame(2)).toThrow('Frame 3 is damaged');
  });
});
