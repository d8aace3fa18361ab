import { expect, test } from 'vitest';
import { textFile } from '../../testing/input-files.ts';
import { includeFinder } from './includes.ts';
import { preprocess } from './preprocess.ts';

/** The first text is the topology. */
function run(texts: Record<string, string>, defined: string[] = [], warnings: string[] = []) {
  const files = Object.entries(texts).map(([name, text]) => textFile(name, text));
  const lines = preprocess(files[0], defined, includeFinder(files[0].name, files, warnings));
  return lines.map(({ fields }) => fields.join(' '));
}

test('conditions nest, and what they leave out is not obeyed', () => {
  const text =
    '#ifdef A\n#ifndef B\nab\n#else\n#include "absent"\n#endif\n#else\n# define B\nc\n#endif\n#ifdef B\nd\n#endif';
  expect(run({ text }, ['A'])).toEqual(['ab']);
  expect(run({ text })).toEqual(['c', 'd']);
});

test('macros replace whole words until they are undefined', () => {
  expect(run({ text: '#define K 1 L ; note\n#define L 2\nK KK \\\n L;x\n#undef L\nK' })).toEqual(['1 2 KK 2', '1 L']);
});

test('an include is relative to the file that has it', () => {
  const texts = {
    'p/a.top': '#include "../x.ff/f.itp"',
    'x.ff/f.itp': '#include <b.itp>',
    'x.ff/b.itp': 'x',
    'p/b.itp': 'p',
  };
  expect(run(texts)).toEqual(['x']);
});

test('a file that has lost its folder is taken, with a warning', () => {
  const warnings: string[] = [];
  expect(run({ 'a.top': '#include "x.ff/spc.itp"', 'SPC.ITP': 'water' }, [], warnings)).toEqual(['water']);
  expect(warnings).toEqual(['SPC.ITP was taken for "x.ff/spc.itp".']);
});

test('a file of another force field is not, and the missing one is asked for by name', () => {
  expect(() => run({ 'a.top': '\n#include "x.ff/spc.itp"', 'y.ff/spc.itp': 'water' })).toThrow(
    expect.objectContaining({
      wanted: { kind: 'include', name: 'x.ff/spc.itp' },
      message: expect.stringMatching(/^a\.top, line 2: .*folder x\.ff/),
    }),
  );
});

const doubling = Object.fromEntries(
  Array.from({ length: 30 }, (_, n) => [`f${n}`, `#include "f${n + 1}"\n`.repeat(2)]),
);

test.each<[Record<string, string>, RegExp]>([
  [{ a: '#include "b"', b: '#include "a"' }, /includes itself/],
  [{ ...doubling, f30: '' }, /more includes than the limit/],
  [{ a: '#include "b"\n'.repeat(1000), b: ';'.repeat(1e5) }, /again and again/],
  [{ a: '#define A A A\nA' }, /line 2: Macros expand/],
  [{ a: '#include "w.itp"', 'x/w.itp': '', 'y/w.itp': '' }, /could be x\/w.itp or y\/w.itp/],
  [{ a: '\n#ifdef A\nx' }, /line 2: .*no #endif/],
  [{ a: '#endif' }, /line 1: #endif has no #ifdef/],
  [{ a: '#if A' }, /not a directive/],
  [{ a: '#error Choose a water model' }, /Choose a water model/],
])('what cannot be followed is refused (%#)', (texts, message) => {
  expect(() => run(texts)).toThrow(message);
});
