import { describe, expect, it } from 'vitest';
import { largestDifference } from '../../math/arrays.ts';
import { boxFromLengthsAndAngles, lengthsAndAngles } from '../../model/box.ts';
import { allFrames, waterRecording, writtenAs } from '../../testing/trajectories.ts';
import { readDcd } from './read.ts';

const cosine = (degrees) => Math.cos((degrees * Math.PI) / 180);

/** Two frames of two atoms, put together without the writer. The header claims 99 frames. */
function dcdFile({ order = 'LE', marker = 4, version = 24, cell = undefined, fixed = false, fourth = false }) {
  const numbers = (type, width, values) => {
    const buffer = Buffer.alloc(width * values.length);
    for (const [n, value] of values.entries()) buffer[`write${type}${order}`](value, width * n);
    return buffer;
  };
  const ints = (...values) => numbers('Int32', 4, values);
  const record = (...parts) => {
    const { length } = Buffer.concat(parts);
    const mark = marker === 4 ? ints(length) : numbers('BigInt64', 8, [BigInt(length)]);
    return Buffer.concat([mark, ...parts, mark]);
  };
  const akma = [0.002 / 0.04888821];
  const timestep = version ? [numbers('Float', 4, akma), ints(cell ? 1 : 0)] : [numbers('Double', 8, akma)];
  const frame = (...axes) => [
    ...(cell ? [record(numbers('Double', 8, cell))] : []),
    ...[...axes, ...(fourth ? [axes[0]] : [])].map((values) => record(numbers('Float', 4, values))),
  ];
  const lastWords = ints(Number(fourth), 0, 0, 0, 0, 0, 0, 0, version);
  const bytes = Buffer.concat([
    record(Buffer.from('CORD'), ints(99, 100, 50, 0, 0, 0, 0, 0, Number(fixed)), ...timestep, lastWords),
    record(ints(2), Buffer.alloc(160, ' ')),
    record(ints(2)),
    ...(fixed ? [record(ints(2))] : []),
    ...frame([1, 4], [2, 5], [3, 6]),
    ...(fixed ? frame([7], [8], [9]) : frame([1, 7], [2, 8], [3, 9])),
  ]);
  return { name: 'a.dcd', bytes };
}

describe('DCD', () => {
  it.each([
    {},
    { order: 'BE' },
    { marker: 8 },
    { marker: 8, order: 'BE' },
    { version: 0 },
    { fixed: true },
    { fourth: true },
  ])('reads the variant %o, whatever number of frames the header claims', (variant) => {
    const frames = allFrames(readDcd(dcdFile(variant)));
    expect(frames).toMatchObject([{ step: 100 }, { step: 150, time: expect.closeTo(0.3, 6), box: null }]);
    expect(largestDifference(frames[1].positions, [0.1, 0.2, 0.3, 0.7, 0.8, 0.9])).toBeLessThan(1e-7);
  });

  it.each([
    ['degrees', [30, 70, 34, 100, 80, 39]],
    ['cosines', [30, cosine(70), 34, cosine(100), cosine(80), 39]],
  ])('reads a cell with %s', (_, cell) => {
    const { box } = readDcd(dcdFile({ cell })).frame(1);
    expect(largestDifference(box, boxFromLengthsAndAngles([3, 3.4, 3.9], [80, 100, 70]))).toBeLessThan(1e-12);
  });

  it("turns CHARMM's symmetric cell upright, and the atoms with it", () => {
    const { box, positions } = readDcd(dcdFile({ version: 36, cell: [40, 3, 40, 0, 0, 50] })).frame(0);
    const side = Math.hypot(4, 0.3);
    expect(largestDifference(lengthsAndAngles(box).lengths, [side, side, 5])).toBeLessThan(1e-12);
    expect(positions[0]).toBeCloseTo((0.1 * 4 + 0.2 * 0.3) / side, 6);
  });

  it('names the damaged frame and still gives the others', () => {
    const file = dcdFile({});
    file.bytes.writeFloatLE(Number.NaN, file.bytes.length - 8);
    expect(readDcd(file).frame(0).step).toBe(100);
    expect(() => readDcd(file).frame(1)).toThrow('a.dcd: Frame 2 is damaged: atom 2 has a coordinate of NaN nm.');
  });

  it('keeps times right past two billion steps', async () => {
    const { layout, frames } = waterRecording(1);
    const reader = readDcd(await writtenAs('dcd', { layout: { ...layout, firstStep: 5e9 }, frames }));
    expect(reader.frame(0).time / 1e7).toBeCloseTo(1, 6);
    expect(reader.frame(1).time - reader.frame(0).time).toBeCloseTo(0.5, 6);
  });
});
