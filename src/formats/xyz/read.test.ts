import { describe, expect, it } from 'vitest';
import { readXyz } from './read.ts';

const read = (text, encoding = 'utf8') => readXyz({ name: 'a.xyz', bytes: Buffer.from(text, encoding) });
const PLAIN = '3\n\nCa 0 0 0\nCA 1 2 3\n8 4 5 6\n3\n\nCa 0 0 0\nCA 1 2 3\n8 4 5 10\n';

describe('XYZ', () => {
  it('takes symbols, atom names and atomic numbers', () => {
    expect([...read(PLAIN).topology.elements]).toEqual([20, 6, 8]);
    expect(read(PLAIN).hasTimes).toBe(false);
  });

  it.each([
    ['CRLF', PLAIN.replaceAll('\n', '\r\n')],
    ['tabs', PLAIN.replaceAll(' ', '\t')],
    ['blank lines at the end', `${PLAIN}\n \n`],
    ['no last line feed', PLAIN.trimEnd()],
    ['UTF-16', `\ufeff${PLAIN}`, 'utf16le'],
  ])('reads the same with %s', (_, text, encoding) => {
    expect(read(text, encoding)).toMatchObject({ frameCount: 2, warnings: [] });
    expect(read(text, encoding).frame(1)).toEqual(read(PLAIN).frame(1));
  });

  it('follows Properties, and turns a cell that does not start along x', () => {
    const reader = read('1\nProperties=id:I:1:pos:R:3:species:S:1 Lattice="0 20 0 -30 0 0 0 0 40"\n7 0 10 0 Ar\n');
    expect([...reader.topology.elements]).toEqual([18]);
    expect(Array.from(reader.frame(0).box, Math.abs)).toEqual([2, 0, 0, 0, 3, 0, 0, 0, 4]);
    expect(reader.frame(0).positions[0]).toBe(1);
  });

  it('names the line and the frame of a bad number', () => {
    expect(() => read(PLAIN.replace('10', 'x')).frame(1)).toThrow(/^a.xyz, line 10: .* in frame 2, but found "x"/);
  });
});
