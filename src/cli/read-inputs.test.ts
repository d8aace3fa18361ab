import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { LIMITS } from '../model/limits.ts';
import { scratchFolder } from '../testing/cli.ts';
import { edited, fixtures, openWith } from '../testing/input-files.ts';
import { readInputs } from './read-inputs.ts';

const [TOP, ITP, GRO] = fixtures('gromacs', 'toy.top', 'toy.itp', 'toy.gro');
const including = (name: string) => edited([TOP], 'toy.itp', name)[0].bytes;

function folderWith(files: Record<string, Uint8Array | string>) {
  const path = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  return path;
}

const namesOf = async (...paths: string[]) => (await readInputs(paths)).map(({ name }) => name);

afterEach(() => vi.unstubAllEnvs());

test('includes are followed from the including file, for rigid and flexible water but no other branch', async () => {
  const path = folderWith({
    'run/a.top': including('../ff/all.itp'),
    'run/a.gro': GRO.bytes,
    'ff/all.itp':
      '#include "toy.itp"\n#ifdef FLEXIBLE\n#include "soft"\n#endif\n#ifdef OTHER\n#include "other"\n#endif',
    'ff/toy.itp': ITP.bytes,
    'ff/soft': '',
    'ff/other': '',
  });
  const files = await readInputs([path('run/a.top'), path('run/a.gro')]);
  expect(files.map(({ name }) => name)).toEqual(['run/a.top', 'run/a.gro', 'ff/all.itp', 'ff/toy.itp', 'ff/soft']);
  expect((await openWith(files)).warnings).toEqual([]);
});

test('GMXLIB is honoured, and without it the include is asked for', async () => {
  const path = folderWith({
    'run/a.top': including('toy.ff/forcefield.itp'),
    'run/a.gro': GRO.bytes,
    'library/toy.ff/forcefield.itp': '#include "toy.itp"',
    'library/toy.ff/toy.itp': ITP.bytes,
  });
  await expect(openWith(await readInputs([path('run')]))).rejects.toThrow('"toy.ff/forcefield.itp" is missing');
  vi.stubEnv('GMXLIB', path('library'));
  const files = await readInputs([path('run')]);
  expect(files.map(({ name }) => name)).toEqual([
    'a.gro',
    'a.top',
    'gmxlib/toy.ff/forcefield.itp',
    'gmxlib/toy.ff/toy.itp',
  ]);
  expect((await openWith(files)).warnings).toEqual([]);
});

test("a folder's trajectories, logs and backups are not read", async () => {
  const path = folderWith({ 'a.gro': GRO.bytes, '#a.gro.1#': GRO.bytes, 'md.log': 'Step', 'md.xtc': '' });
  truncateSync(path('md.xtc'), 2 * LIMITS.fileBytes);
  expect(await namesOf(path(), path('a.gro'))).toEqual(['a.gro']);
  await expect(namesOf(path('md.xtc'))).rejects.toThrow(/md.xtc: The file has 800 MB, more than the limit/);
});

test('a missing file and a folder with nothing to open are named', async () => {
  const path = folderWith({ 'notes.txt': '' });
  await expect(namesOf(path('a.top'))).rejects.toThrow(/a.top: There is no such file/);
  await expect(namesOf(path())).rejects.toThrow('holds no structure or topology');
});
