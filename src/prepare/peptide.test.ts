import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../experiment/settings.ts';
import { dihedralOf, distanceBetween } from '../math/vector.ts';
import { netCharge } from '../model/system.ts';
import { listTerms } from '../model/terms.ts';
import { RADIANS_PER_DEGREE } from '../model/units.ts';
import { singlePointOf } from '../testing/backends.ts';
import { fileOfText, positionsByName } from '../testing/structures.ts';
import { openFiles } from './open-files.ts';
import { buildPeptide } from './peptide.ts';
import { buildPreset } from './presets.ts';

const ALL = 'ACDEFGHIKLMNPQRSTVWY';
const degrees = (...points) => dihedralOf(...points) / RADIANS_PER_DEGREE;
const namesOf = ({ system }) => system.topology.residues.map(({ name }) => name).join(' ');

describe('buildPeptide', () => {
  it.each(['amber14', 'amber96'])('closes every ring and gives any sequence its charge with %s', async (forceField) => {
    const sequences = fc.string({ unit: fc.constantFrom(...ALL), minLength: 2, maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(sequences, fc.boolean(), async (sequence, peptideCaps) => {
        const { system, state } = await buildPeptide(sequence, { forceField, peptideCaps });
        const count = (letters) => [...sequence].filter((letter) => letters.includes(letter)).length;
        expect(netCharge(system)).toBeCloseTo(count('KR') - count('DE'), 3);
        for (const { atoms, parameters } of listTerms('bonds', system.terms.bonds)) {
          expect(Math.abs(distanceBetween(state.positions, ...atoms) - parameters[0])).toBeLessThan(0.005);
        }
      }),
    );
  });

  it('has the handedness of a real protein at every alpha carbon, and of the natural Thr and Ile', async () => {
    const [built, real] = [await buildPeptide(ALL), await buildPreset('villin')].map(positionsByName);
    const twist = (at, residue, names) => degrees(...names.map((name) => at(residue, name)));
    const alpha = ['N', 'C', 'CA', 'CB'];
    for (const residue of [...ALL].keys()) {
      if (ALL[residue] !== 'G') expect(Math.abs(twist(built, residue, alpha) - twist(real, 7, alpha))).toBeLessThan(15);
    }
    const threonine = ['OG1', 'CA', 'CB', 'CG2'];
    expect(Math.abs(twist(built, ALL.indexOf('T'), threonine) - twist(real, 12, threonine))).toBeLessThan(15);
    // CG1 of isoleucine stands where threonine has its oxygen.
    expect(
      Math.abs(twist(built, ALL.indexOf('I'), ['CG1', 'CA', 'CB', 'CG2']) - twist(real, 12, threonine)),
    ).toBeLessThan(15);
  });

  it('follows the backbone angles of each residue', async () => {
    const backbone = [
      { phi: 60, psi: 40 },
      { phi: -100, psi: 10, omega: 170 },
    ];
    const at = positionsByName(await buildPeptide('AV', { backbone, peptideCaps: true }));
    backbone.forEach(({ phi, psi }, n) => {
      const chain = [at(n, 'C'), at(n + 1, 'N'), at(n + 1, 'CA'), at(n + 1, 'C'), at(n + 2, 'N')];
      expect([degrees(...chain.slice(0, 4)), degrees(...chain.slice(1))]).toEqual([
        expect.closeTo(phi),
        expect.closeTo(psi),
      ]);
    });
    expect(degrees(at(1, 'CA'), at(1, 'C'), at(2, 'N'), at(2, 'CA'))).toBeCloseTo(170);
  });

  it('builds a helix with its hydrogen bonds and without clashes', async () => {
    const helix = await buildPeptide(ALL.replace('P', ''), { peptideShape: 'helix' });
    const at = positionsByName(helix);
    for (let n = 0; n < 15; n++) expect(distanceBetween([...at(n, 'O'), ...at(n + 4, 'H')], 0, 1)).toBeLessThan(0.22);
    expect((await singlePointOf(helix)).tally.nonbonded).toBeLessThan(0);
  });
});

describe('a sequence file', () => {
  const open = (name, text) => openFiles([fileOfText(name, text)], DEFAULT_SETTINGS);

  it.each([
    ['a.fasta', '>a peptide\r\ngak\r\nW*\r\n'],
    ['a.txt', 'GAKW\n'],
    ['a.seq', 'Gly-Ala-Lys Trp'],
  ])('opens as %s', async (name, text) => {
    expect(namesOf(await open(name, text))).toBe('GLY ALA LYS TRP');
  });

  it.each([
    ['>a\nGA\nGXA', /line 3: "X" is not the code/],
    ['>a\nGA\n>b\nGA', /line 3: A second sequence/],
    ['>a\nG', /needs caps/],
    ['>a\nGLY ACE GLY', /ACE can only start/],
  ])('refuses %j', (text, message) => expect(open('a.fasta', text)).rejects.toThrow(message));
});
