import { spawnSync } from 'node:child_process';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { LIMITS } from '../model/limits.ts';
import { CLI, scratchFolder } from '../testing/cli.ts';

const fixture = (name) => readFileSync(`src/formats/${name}`, 'utf8');
const toy = (change) => ({
  'a.top': change(fixture('gromacs/fixtures/toy.top')),
  'toy.itp': fixture('gromacs/fixtures/toy.itp'),
  'a.gro': fixture('gromacs/fixtures/toy.gro'),
});
const dipeptide = (pointers) => ({
  'a.prmtop': fixture('amber/fixtures/dipeptide.prmtop').replace('      22       7', pointers),
  'a.inpcrd': fixture('amber/fixtures/dipeptide.inpcrd'),
});
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const gzipMembers = (count, content) => Buffer.concat(Array(count).fill(gzipSync(content)));
const ATOM = 'ATOM      1  O   HOH A   1       0.000   0.000   0.000  1.00  0.00           O  \n';

/** The files for each limit. A number stands for that many zeros. */
const PAST_THE_LIMIT = {
  'atoms in a .gro': () => ({ ...toy((top) => top), 'a.gro': 'Many\n1000000000\n' }),
  'atoms in a .top': () => toy((top) => top.replace('SOL   2', 'SOL   1000000000')),
  'atoms in a .prmtop': () => dipeptide('99999999       7'),
  'atoms in a PDB file': () => ({ 'a.pdb': Buffer.alloc(ATOM.length * (LIMITS.atoms + 1), ATOM) }),
  'Lennard-Jones types': () => dipeptide('      22   99999'),
  'file size': () => ({ 'a.pdb': 2 * LIMITS.fileBytes }),
  'compression ratio': () => ({ 'a.pdb.gz': gzipMembers(1000, Buffer.alloc(1e7)) }),
  'unpacked size': () => ({ 'a.pdb.gz': gzipSync(Buffer.alloc(LIMITS.unpackedBytes + 4e7, ATOM), { level: 1 }) }),
  'files in an archive': () => ({
    'a.zip': zipSync(Object.fromEntries(times(10_001, (n) => [`${n}`, [Buffer.of(), { level: 0 }]]))),
  }),
  'archive depth': () => ({ 'a.gz': times(9, () => 0).reduce((bytes) => gzipSync(bytes), ATOM) }),
  'include depth': () => ({
    ...toy((top) => `#include "0.itp"\n${top}`),
    ...Object.fromEntries(times(40, (n) => [`${n}.itp`, `#include "${n + 1}.itp"\n`])),
  }),
  includes: () => ({
    ...toy((top) => `#include "0.itp"\n${top}`),
    ...Object.fromEntries(times(30, (n) => [`${n}.itp`, n < 29 ? `#include "${n + 1}.itp"\n`.repeat(2) : ''])),
  }),
  'XML depth': () => ({
    'system.xml': `<System type="System" version="1">${'<a>'.repeat(1e6)}`,
    'state.xml': fixture('openmm/fixtures/state.xml'),
  }),
};

/** Processor time, unlike the clock, does not depend on what else the machine does. */
const REPORT_USE = `data:text/javascript,process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))`;

test.each(Object.keys(PAST_THE_LIMIT))('%s: refused within 2 s of processor time and 500 MB', (limit) => {
  const at = scratchFolder();
  const files = PAST_THE_LIMIT[limit]();
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(at(name), typeof content === 'number' ? '' : content);
    if (typeof content === 'number') truncateSync(at(name), content);
  }
  const inputs = Object.keys(files).filter((name) => !name.endsWith('.itp'));
  const command = ['--import', REPORT_USE, CLI, 'energy', ...inputs.map((name) => at(name))];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('the limit of') });
  const { userCPUTime, maxRSS } = JSON.parse(stdout);
  expect(userCPUTime / 1e6).toBeLessThan(2);
  expect(maxRSS / 1e3).toBeLessThan(500);
});
