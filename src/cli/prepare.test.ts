import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cliJson, runCli, scratchFolder } from '../testing/cli.ts';

it('writes a minimised PDB file that opens again to the same system', async () => {
  const at = scratchFolder();
  writeFileSync(at('a.fasta'), '>a\nKAG\n');
  const summary = await cliJson('prepare', at('a.fasta'), '--out', at('new', 'a.pdb'));
  expect(summary).toEqual({ residues: 3, atoms: 42, netCharge: 1, disulfides: 0, warnings: [] });
  expect(await cliJson('prepare', at('new', 'a.pdb'), '--no-minimize', '--out', at('b.pdb'))).toEqual(summary);
  expect(readFileSync(at('b.pdb'), 'utf8')).toBe(readFileSync(at('new', 'a.pdb'), 'utf8'));
  const [built, minimised] = await Promise.all(
    ['a.fasta', 'b.pdb'].map((name) => cliJson('energy', at(name), '--implicit-solvent', 'obc2')),
  );
  expect(minimised.energyKjMol.total).toBeLessThan(built.energyKjMol.total - 10);
});

it('solvates and neutralises, and overwrites only when asked', async () => {
  const at = scratchFolder();
  writeFileSync(at('a.fasta'), '>a\nKAG\n');
  const args = ['prepare', at('a.fasta'), '--solvate', '--no-minimize', '--out', at('a.pdb')];
  const { atoms, netCharge } = await cliJson(...args);
  expect([atoms > 2000, netCharge]).toEqual([true, 0]);
  expect(readFileSync(at('a.pdb'), 'utf8')).toMatch(/^CRYST1/);
  expect(await runCli(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('--overwrite') });
  expect((await runCli(...args, '--overwrite')).status).toBe(0);
});

it('finds the files that a force field includes', async () => {
  const at = scratchFolder();
  writeFileSync(at('a.fasta'), '>a\nKAG\n');
  writeFileSync(at('all.xml'), '<ForceField><Include file="part.xml"/></ForceField>');
  writeFileSync(at('part.xml'), '<ForceField><Include file="all.xml"/><CMAPTorsionForce/></ForceField>');
  const outcome = await runCli('prepare', at('a.fasta'), '--force-field', at('all.xml'), '--out', at('a.pdb'));
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(/part.xml, line 1: .*CMAPTorsionForce/) });
});
