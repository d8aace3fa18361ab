import { describe, expect, it } from 'vitest';
import { filesExperiment, presetExperiment } from '../../experiment/experiment.ts';
import { experimentFromQuery, experimentToQuery } from '../../experiment/link.ts';
import { loadSystem } from '../../experiment/load-system.ts';
import { writePdb } from '../../formats/pdb/write.ts';
import { largestDifference } from '../../math/arrays.ts';
import { frameOf } from '../../model/state.ts';
import { totalMass } from '../../model/system.ts';
import { singlePointOf } from '../../testing/backends.ts';
import { textFile } from '../../testing/input-files.ts';
import standInText from './data/stand-in.json?raw';
import { readParameterFile, STAND_IN } from './parameter-file.ts';

const open = (files, settings = {}) => loadSystem(filesExperiment(files, { dynamics: 'unres', ...settings }));
const FASTA = textFile('p.fasta', '>p\nAKGWP\n');

/** A zigzag of alpha carbons: each entry is a residue's name, its chain and its place along the zigzag. */
function pdbOf(...entries) {
  const lines = entries.map((entry, n) => {
    const [name, chain, place, atom = 'CA'] = entry.split(' ');
    const xyz = [3.3 * place, 1.9 * (place % 2), 0].map((x) => x.toFixed(3).padStart(8)).join('');
    const number = String(Math.ceil(place)).padStart(4);
    return `ATOM  ${String(n + 1).padStart(5)}  ${atom.padEnd(3)} ${name} ${chain}${number}    ${xyz}`;
  });
  return textFile('t.pdb', `${lines.join('\n')}\n`);
}

describe('a sequence', () => {
  it('gives two sites to each residue but glycine, and the mass of the chain', async () => {
    const { system, title } = await open([FASTA]);
    expect(system.topology.atomNames.join(' ')).toBe('CA SC CA SC CA CA SC CA SC');
    // C27H37N7O5 in residues, less the one peptide group that the ends lack.
    expect(totalMass(system)).toBeCloseTo(27 * 12.011 + 37 * 1.008 + 7 * 14.007 + 5 * 15.999 - 43.025, 1);
    expect(title).toMatch(/stand-in/);
  });

  it('takes caps as glycines', async () => {
    expect((await open([FASTA], { peptideCaps: true })).system.united.sequence).toBe('GAKGWPG');
  });

  it('travels in a link', async () => {
    const query = experimentToQuery(presetExperiment('unres', { sequence: 'Ala-Lys-Gly-Trp' }));
    const { system } = await loadSystem(experimentFromQuery(new URLSearchParams(String(query))));
    expect(system.united.sequence).toBe('AKGW');
  });

  it.each([
    ['unres', { sequence: 'AA' }, /3 to 5,000 residues, not 2/],
    ['unres', { sequence: 'AAXA' }, /"X" is not the code/],
    ['unres', { solvate: true }, /no water/],
    ['decane', { sequence: 'AAA' }, /takes no sequence/],
    ['decane', { dynamics: 'unres' }, /needs a protein/],
  ])('is refused for %s with %o', async (preset, settings, message) => {
    await expect(loadSystem(presetExperiment(preset, settings))).rejects.toThrow(message);
  });
});

describe('a structure', () => {
  it('is cut at gaps and between chains, and says what was left out', async () => {
    const file = pdbOf('ALA A 1', 'HSE A 2', 'MSE A 3', 'GLY A 6', 'LYS A 7', 'TRP B 8', 'PRO B 9', 'HOH B 20 O');
    const { system, warnings } = await open([file]);
    expect(system.united.sequence).toBe('AHMGKWP');
    expect([...system.united.linked]).toEqual([1, 1, 0, 1, 0, 1, 0]);
    expect(warnings.join(' ')).toMatch(/MSE A3.*not protein: HOH.*gap in the chain open before: GLY A6/);
  });

  it('that a run has written comes back as it was', async () => {
    const { system, state } = await open([FASTA], { peptideCaps: true });
    state.positions[7] += 0.02;
    const again = await open([textFile('topology.pdb', writePdb(system.topology, frameOf(state)))]);
    expect(largestDifference(again.state.positions, state.positions)).toBeLessThan(1e-4);
    expect(again.warnings).toEqual([]);
  });

  it.each([
    [['ALA A 1', 'SEP A 2 N', 'SEP A 2', 'SEP A 2 C'], /t.pdb: UNRES dynamics has no residue SEP A2/],
    [['ALA A 1', 'ALA A 2', 'ALA A 2.2'], /ALA A3 lies on top/],
    [['HOH A 1 O'], /needs a protein/],
  ])('is refused: %j', async (entries, message) => {
    await expect(open([pdbOf(...entries)])).rejects.toThrow(message);
  });
});

describe('a parameter file', () => {
  const fileWith = (fields) =>
    textFile('own.json', JSON.stringify({ format: 'holonome-unres-parameters', version: 1, name: 'Mine', ...fields }));

  it('is what the stand-in is kept in', () => {
    const parameters = readParameterFile(textFile('copy.json', standInText));
    expect({ ...parameters, origin: '' }).toEqual({ ...STAND_IN, origin: '' });
  });

  it('replaces the sections that it has, and names the others', async () => {
    const weights = Object.fromEntries(Object.entries(STAND_IN.weights).map(([term, weight]) => [term, 2 * weight]));
    const [usual, own] = [await open([FASTA]), await open([fileWith({ weights }), FASTA])];
    expect((await singlePointOf(own)).tally.nonbonded).toBeCloseTo(2 * (await singlePointOf(usual)).tally.nonbonded, 9);
    expect(own.system.united.parameters.origin).toMatch(/"Mine" from own.json, and stand-in parameters for bonds,/);
  });

  it.each([
    [{ version: 2 }, /needs a newer Holonome/],
    [{ wieghts: {} }, /"wieghts" is not a known field/],
    [{ weights: { scsc: 1 } }, /own.json: "weights.scp" is missing/],
    [{ repulsion: { energy: 1, distance: -4 } }, /"repulsion.distance" is too small/],
    [{ contacts: { ...STAND_IN.contacts, energies: [[1]] } }, /lower triangle/],
  ])('is refused with %j', async (fields, message) => {
    await expect(open([FASTA, fileWith(fields)])).rejects.toThrow(message);
  });

  it('of another format is reported as not read', async () => {
    expect((await open([FASTA, fileWith({ format: 'other' })])).warnings[0]).toMatch(/own.json is not read/);
  });

  it('is not passed over by all-atom dynamics', async () => {
    await expect(open([FASTA, fileWith({})], { dynamics: 'cartesian' })).rejects.toThrow(/--dynamics unres/);
  });
});
