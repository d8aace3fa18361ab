import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../experiment/settings.ts';
import { potentialEnergyOf } from '../forces/forces.ts';
import { add, distanceBetween, norm, normalize, scale, subtract } from '../math/vector.ts';
import { volumeOf } from '../model/box.ts';
import { InputError } from '../model/errors.ts';
import { findWaters, moleculesOf } from '../model/molecules.ts';
import { netCharge, totalMass } from '../model/system.ts';
import { G_CM3_PER_AMU_NM3 } from '../model/units.ts';
import { singlePointOf } from '../testing/backends.ts';
import { openPdbLines, pdbLinesOf, positionsByName } from '../testing/structures.ts';
import { openFiles } from './open-files.ts';
import { buildPeptide } from './peptide.ts';
import { buildPreset } from './presets.ts';

const isAtom = (line) => /^(ATOM|HETATM)/.test(line);
const nameIn = (line) => line.slice(12, 16).trim();
const numberIn = (line) => Number(line.slice(22, 26));
const overwrite = (line, column, text) => line.slice(0, column - 1) + text + line.slice(column - 1 + text.length);
const withoutHydrogens = (lines) => lines.filter((line) => !isAtom(line) || !nameIn(line).startsWith('H'));
const without = (lines, number, ...names) =>
  lines.filter((line) => numberIn(line) !== number || !names.includes(nameIn(line)));
const renamed = (lines, number, name) =>
  lines.map((line) => (numberIn(line) === number ? overwrite(line, 18, name) : line));
const energyOf = async (loaded) => potentialEnergyOf((await singlePointOf(loaded)).tally);
const hetero = (name, residue, number, x) =>
  `HETATM 9999 ${name.padEnd(4)} ${residue.padStart(3)} A${String(number).padStart(4)}    ` +
  [x, 0, 0].map((angstroms) => angstroms.toFixed(3).padStart(8)).join('');

const VILLIN = pdbLinesOf(await buildPreset('villin')).filter(isAtom);
const BARE = withoutHydrogens(VILLIN);
const villin = await openPdbLines(VILLIN);
const WET = pdbLinesOf(await buildPeptide('KA', { solvate: true, padding: 0.6 }));

describe('a complete structure', () => {
  it('is taken as it is', () => {
    expect([villin.warnings, villin.suggestedSettings]).toEqual([[], {}]);
    expect(pdbLinesOf(villin).filter(isAtom)).toEqual(VILLIN);
  });

  it('gives the same system however the file was saved', async () => {
    const text = `${VILLIN.join('\r\n')}\r\n\r\n`;
    const files = [
      { name: 'A.PDB', bytes: Buffer.from(`\ufeff${text}`) },
      { name: 'a.pdb', bytes: Buffer.from(`\ufeff${text}`, 'utf16le') },
      { name: 'a.pdb.gz', bytes: gzipSync(Buffer.from(text)) },
    ];
    for (const file of files) {
      const { system, state } = await openFiles([file], DEFAULT_SETTINGS);
      expect({ system, state }).toEqual({ system: villin.system, state: villin.state });
    }
  });

  it('has the same energy whatever its side chains and hydrogens are called', async () => {
    const backbone = ['N', 'CA', 'C', 'O'];
    const lines = VILLIN.map((line, n) =>
      backbone.includes(nameIn(line)) ? line : overwrite(line, 13, `${nameIn(line)[0]}${n}`.padEnd(4)).slice(0, 54),
    );
    const [given, expected] = await Promise.all(
      [await openPdbLines(lines), villin].map((loaded) => singlePointOf(loaded)),
    );
    expect(given.tally.nonbonded).toBeCloseTo(expected.tally.nonbonded, 6);
    expect(given.tally.torsion).toBeCloseTo(expected.tally.torsion, 0);
  });

  it('keeps the protonation that its hydrogens show, on either oxygen of an acid', async () => {
    const built = await buildPeptide('GLY ASH LYN HIP CYM GLY');
    const standard = ['ASP', 'LYS', 'HIS', 'CYS'].reduce(
      (all, name, n) => renamed(all, n + 2, name),
      pdbLinesOf(built),
    );
    const loaded = await openPdbLines(standard.map((line) => line.replace(/OD([12])/, (_, n) => `OD${3 - n}`)));
    expect([loaded.system.charges, loaded.warnings]).toEqual([built.system.charges, []]);
    expect(built.system.topology.atomNames).toEqual(expect.arrayContaining(['HD2', 'HE2']));
  });
});

describe('missing atoms', () => {
  it('puts hydrogens where a minimised protein has them, and moves nothing else', async () => {
    const loaded = await openPdbLines(BARE);
    expect([loaded.system.topology.atomCount, loaded.suggestedSettings]).toEqual([582, { minimize: true }]);
    expect(loaded.warnings).toEqual(['Added 293 hydrogens for pH 7.']);
    const [built, real] = [loaded, villin].map(positionsByName);
    for (const residue of loaded.system.topology.residues.keys()) {
      expect(built(residue, 'CA')).toEqual(real(residue, 'CA'));
      for (const name of ['H', 'HA', 'HG', 'HZ', 'HE1'].filter((name) => real(residue, name) && built(residue, name))) {
        const canTurn = /SER|MET|LYS/.test(loaded.system.topology.residues[residue].name) && name > 'HA';
        if (!canTurn) expect(norm(subtract(built(residue, name), real(residue, name)))).toBeLessThan(0.025);
      }
    }
    expect((await energyOf(loaded)) - (await energyOf(villin))).toBeLessThan(250);
  });

  it('rebuilds any one atom of a side chain where it was', async () => {
    const sideChains = BARE.filter((line) => /^(CB|[CS][GD])$/.test(nameIn(line)) && !line.includes('PRO'));
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...sideChains), async (line) => {
        const loaded = await openPdbLines(BARE.filter((other) => other !== line));
        const [built, real] = [loaded, villin].map((one) => positionsByName(one)(numberIn(line) - 1, nameIn(line)));
        expect(norm(subtract(built, real))).toBeLessThan(0.05);
        expect(loaded.warnings[0]).toContain(`A:${numberIn(line)} (${nameIn(line)})`);
      }),
      { numRuns: 25 },
    );
  });

  it('rebuilds a whole side chain and the terminal oxygen clear of other atoms', async () => {
    const loaded = await openPdbLines(without(without(BARE, 14, 'CG', 'CD', 'NE', 'CZ', 'NH1', 'NH2'), 35, 'OXT'));
    expect(loaded.warnings[0]).toBe('Added missing atoms: ARG A:14 (CG, CD, NE, CZ, NH1, NH2), PHE A:35 (OXT).');
    expect((await energyOf(loaded)) - (await energyOf(villin))).toBeLessThan(600);
  });

  it('makes two chains of a broken one', async () => {
    const loaded = await openPdbLines(BARE.filter((line) => numberIn(line) !== 11));
    expect(loaded.warnings).toContainEqual(expect.stringMatching(/Residues are missing.*PHE A:10/));
    const at = positionsByName(loaded);
    expect([at(9, 'OXT'), at(10, 'H3')]).not.toContain(undefined);
  });
});

describe('disulfides', () => {
  it('joins two chains whose sulfurs meet, but not two thiols', async () => {
    const chain = pdbLinesOf(await buildPeptide('GCG')).filter(isAtom);
    const at = positionsByName(await openPdbLines(chain));
    const centre = add(at(1, 'SG'), scale(normalize(subtract(at(1, 'SG'), at(1, 'CA'))), 0.102));
    const inverted = (line) =>
      centre.map((nm, axis) => (20 * nm - Number(line.slice(30 + 8 * axis, 38 + 8 * axis))).toFixed(3).padStart(8));
    const dimer = [...chain, 'TER', ...chain.map((line) => overwrite(line, 31, inverted(line).join('')))];
    const counts = [withoutHydrogens(dimer), dimer].map(
      async (lines) => moleculesOf((await openPdbLines(lines)).system).count,
    );
    expect(await Promise.all(counts)).toEqual([1, 2]);
  });
});

describe('what does not fit', () => {
  it('drops the waters, ions, ligands and cell of a crystal, and says so', async () => {
    const cell = 'CRYST1   50.000   50.000   50.000  90.00  90.00  90.00 P 21 21 21    4';
    const extras = [
      hetero('O', 'HOH', 40, 60),
      hetero('ZN', 'ZN', 41, 64),
      hetero('C1', 'EDO', 42, 68),
      hetero('C2', 'EDO', 42, 69.5),
    ];
    const loaded = await openPdbLines([cell, ...BARE, 'TER', ...extras]);
    expect([loaded.system.topology.atomCount, loaded.state.box]).toEqual([582, null]);
    expect(loaded.warnings.slice(0, 2)).toEqual([
      expect.stringContaining('1 HOH, 1 ZN, 1 EDO'),
      expect.stringContaining('unit cell'),
    ]);
  });

  it('turns selenomethionine into methionine', async () => {
    const lines = renamed(BARE, 12, 'MSE').map((line) =>
      nameIn(line) === 'SD' ? overwrite(line, 13, 'SE  ').slice(0, 54) : line,
    );
    const loaded = await openPdbLines(lines);
    expect([loaded.system, loaded.warnings[0]]).toEqual([
      (await openPdbLines(BARE)).system,
      expect.stringContaining('MSE A:12'),
    ]);
  });

  it.each([
    [renamed(BARE, 8, 'XYZ'), 'test.pdb: amber14 has no template for residue XYZ A:8. Remove it'],
    [renamed(BARE, 9, 'ALA'), 'residue ALA A:9: compared with ALA, it has the extra atoms CG1, CG2.'],
    [without(BARE, 8, 'CA'), 'Residue ALA A:8 lacks CA, which cannot be rebuilt.'],
    [BARE.filter((line) => nameIn(line) === 'CA'), /residue LEU A:1: compared with \w+, it lacks N, /],
  ])('names the residue and the fault (%#)', (lines, message) => expect(openPdbLines(lines)).rejects.toThrow(message));

  it('gives finite positions or a message for any damage', async () => {
    const lines = pdbLinesOf(await buildPeptide('CPHW')).filter(isAtom);
    const edit = fc.record({ target: fc.nat(lines.length - 1), source: fc.nat(lines.length - 1), kind: fc.nat(3) });
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { maxLength: 8 }), fc.boolean(), async (edits, bare) => {
        const damaged = [...lines];
        for (const { target, source, kind } of edits) {
          const [line, other] = [lines[target], lines[source]];
          damaged[target] = [
            '',
            other,
            overwrite(line, 31, other.slice(30, 54)),
            overwrite(line, 13, other.slice(12, 16)),
          ][kind];
        }
        const outcome = await openPdbLines(bare ? withoutHydrogens(damaged) : damaged).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else expect(outcome.state.positions.every(Number.isFinite)).toBe(true);
      }),
      { numRuns: 200 },
    );
  });
});

describe('solvent', () => {
  it.each(['amber14', 'amber96'])('fills a neutral, salty box to the density of water with %s', async (forceField) => {
    const { system, state } = await buildPeptide('DEG', { solvate: true, salt: 0.15, forceField });
    const count = (element) => system.topology.elements.filter((other) => other === element).length;
    const pairs = Math.round((0.15 * findWaters(system.topology).length) / 3 / 55.4);
    expect([count(11), count(17), netCharge(system)]).toEqual([pairs + 2, pairs, expect.closeTo(0, 3)]);
    expect(Math.abs((totalMass(system) * G_CM3_PER_AMU_NM3) / volumeOf(state.box) - 1)).toBeLessThan(0.02);
  });

  it('keeps the water, ions and box of a solvated structure, and adds no more', async () => {
    const loaded = await openPdbLines(WET, { solvate: true });
    expect(pdbLinesOf(loaded)).toEqual(WET);
    expect(loaded.warnings).toEqual([expect.stringContaining('Added no water')]);
    expect(netCharge(loaded.system)).toBeCloseTo(0, 3);
  });

  it('joins molecules that were wrapped into the box atom by atom', async () => {
    const whole = await openPdbLines(WET);
    const edge = 10 * whole.state.box[0];
    const wrap = (line) => overwrite(line, 31, ((Number(line.slice(30, 38)) + edge / 2) % edge).toFixed(3).padStart(8));
    const split = await openPdbLines(WET.map((line) => (isAtom(line) ? wrap(line) : line)));
    expect(split.system).toEqual(whole.system);
    const { bonds } = split.system.topology;
    for (let n = 0; n < bonds.length; n += 2)
      expect(distanceBetween(split.state.positions, bonds[n], bonds[n + 1])).toBeLessThan(0.16);
  });

  it('gives hydrogens to a box of bare oxygens', async () => {
    const loaded = await openPdbLines(withoutHydrogens(WET));
    expect(loaded.system.topology.atomCount).toBe(WET.filter(isAtom).length);
    const { tally } = await singlePointOf(loaded, { nonbonded: 'reaction-field' });
    expect([tally.bond < 5, tally.angle < 50, tally.nonbonded < 0]).toEqual([true, true, true]);
  });

  it('takes nothing out of a simulation box', async () => {
    const lines = [
      ...WET.filter((line) => !line.startsWith('END')),
      hetero('C1', 'LIG', 900, 1),
      hetero('C2', 'LIG', 900, 2.5),
    ];
    await expect(openPdbLines(lines)).rejects.toThrow(/no template for residue LIG A:900/);
  });
});
