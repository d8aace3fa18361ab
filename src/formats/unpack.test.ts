import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../model/errors.ts';
import { LIMITS } from '../model/limits.ts';
import { amberFixture } from '../testing/input-files.ts';
import { unpackFiles } from './unpack.ts';

const [{ bytes: CONTENT }] = amberFixture('dipeptide');
const unpack = (name: string, bytes: Uint8Array) => unpackFiles([{ name, bytes }]);

function tarEntry(name: string, bytes: Uint8Array, type = '0') {
  const entry = Buffer.alloc(512 * (1 + Math.ceil(bytes.length / 512)));
  entry.write(name, 0);
  entry.write(bytes.length.toString(8), 124);
  entry.write(type, 156);
  entry.write('ustar', 257);
  entry.set(bytes, 512);
  return entry;
}

test('gzip is known by its content, and its members are joined', () => {
  const twoMembers = Buffer.concat([gzipSync(CONTENT.subarray(0, 99)), gzipSync(CONTENT.subarray(99))]);
  expect(unpack('a.prmtop.GZ', twoMembers)).toEqual([{ name: 'a.prmtop', bytes: CONTENT }]);
  expect(unpack('a.prmtop', gzipSync(CONTENT))).toEqual([{ name: 'a.prmtop', bytes: CONTENT }]);
});

test('a zip keeps its folders and loses its junk', () => {
  const zip = zipSync({
    run: {
      'a.top': [CONTENT, { level: 0 }],
      'b.gro.gz': gzipSync(CONTENT),
      '.DS_Store': CONTENT,
      '#a.top.1#': CONTENT,
    },
    __MACOSX: { '._a.top': CONTENT },
  });
  expect(unpack('in/all.zip', zip)).toEqual(['in/run/a.top', 'in/run/b.gro'].map((name) => ({ name, bytes: CONTENT })));
});

test('a gzipped tar gives its regular files, with long names too', () => {
  const longName = `${'folder/'.repeat(20)}b.top`;
  const tar = Buffer.concat([
    tarEntry('./run/', new Uint8Array(), '5'),
    tarEntry('./run/a.top', CONTENT),
    tarEntry('././@LongLink', Buffer.from(longName), 'L'),
    tarEntry(longName.slice(0, 100), CONTENT),
    Buffer.alloc(1024),
  ]);
  expect(unpack('all.tgz', gzipSync(tar))).toEqual(['run/a.top', longName].map((name) => ({ name, bytes: CONTENT })));
});

test.each([
  ['gzip', new Uint8Array(gzipSync(CONTENT))],
  ['zip', zipSync({ 'a.top': CONTENT })],
])('a damaged %s is refused, or else gives the right bytes', (_, packed) => {
  const position = fc.integer({ min: 4, max: packed.length - 1 });
  fc.assert(
    fc.property(position, fc.integer({ min: 0, max: 255 }), (at, flips) => {
      const damaged = flips < 64 ? packed.slice(0, at) : packed.with(at, packed[at] ^ flips);
      let files: ReturnType<typeof unpack>;
      try {
        files = unpack('packed', damaged);
      } catch (error) {
        return error instanceof InputError;
      }
      return files.every(({ bytes }) => Buffer.compare(bytes, CONTENT) === 0);
    }),
    { numRuns: 300 },
  );
});

test('a gzip bomb is refused without being held in memory', () => {
  const bomb = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(1e7))));
  const before = process.memoryUsage().rss;
  expect(() => unpack('bomb.gz', bomb)).toThrow('bomb.gz: It unpacks to more than the limit');
  expect(process.memoryUsage().rss - before).toBeLessThan(LIMITS.unpackedBytes);
});

test('a zip that states a size over the limit is refused unread', () => {
  const zip = Buffer.from(zipSync({ 'a.top': CONTENT }));
  zip.writeUInt32LE(LIMITS.unpackedBytes + 1, zip.lastIndexOf('PK\x01\x02') + 24);
  expect(() => unpack('bomb.zip', zip)).toThrow('more than the limit');
});

test('archives nested without end are refused', () => {
  const nested = Array.from({ length: 9 }).reduce<Uint8Array>((bytes) => gzipSync(bytes), CONTENT);
  expect(() => unpack('nested.gz', nested)).toThrow('nested deeper than the limit');
});
