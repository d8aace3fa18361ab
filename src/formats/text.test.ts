import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textFile } from '../testing/input-files.ts';
import { decodeText, numberOrNaN, parseInteger, parseNumber, splitLines } from './text.ts';

const TEXT = 'title 25 °C Å\n  1.5 2.5\n';
const decode = (bytes: Uint8Array) => decodeText({ name: 'a.txt', bytes });

test.each([
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16 without one', Buffer.from(TEXT, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['big-endian UTF-16 without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(TEXT, 'latin1')],
  ['CRLF and an end-of-file mark', Buffer.from(`${TEXT.replaceAll('\n', '\r\n')}\x1a`)],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['no-break spaces', Buffer.from(TEXT.replaceAll(' ', '\u00a0'))],
])('%s is decoded', (_, bytes) => {
  expect(decode(bytes)).toBe(TEXT);
});

test('lines keep their numbers, and blank ones at the end are dropped', () => {
  expect(splitLines(decodeText(textFile('a', '\r\na\r\n\r\nb\r\n \r\n\r\n')))).toEqual(['', 'a', '', 'b']);
});

test('a number reads back as it was written, in any notation', () => {
  fc.assert(
    fc.property(fc.double({ min: -1e19, max: 1e19, noNaN: true }), (value) => {
      const spellings = [` ${value} `, value.toExponential(), value.toExponential().replace('e', 'D')];
      return spellings.every((spelling) => numberOrNaN(spelling) === value);
    }),
  );
});

test.each(['', ' ', '1,5', '1.2.3', '0x1f', 'NaN', 'Infinity', '1e999', '1 2', '*******', '-'])(
  '"%s" is no number',
  (field) => {
    expect(() => parseNumber(field, 'the mass', { file: 'a.top', line: 7 })).toThrow(
      /^a\.top, line 7: Expected a number for the mass/,
    );
  },
);

test('a fraction is no whole number', () => {
  expect(() => parseInteger('1.5', 'an atom', { file: 'a.top' })).toThrow('found "1.5"');
});
