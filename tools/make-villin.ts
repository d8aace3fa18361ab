// Takes the villin headpiece out of OpenMM's sample box of water, minimises it and stores it in src/prepare/data.
// Run with: npx vite-node tools/make-villin.ts [OpenMM's data folder]
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodePlatform } from '../src/cli/node-platform.ts';
import { createSimulation } from '../src/experiment/assemble.ts';
import { DEFAULT_SETTINGS, resolveSettings } from '../src/experiment/settings.ts';
import { prepareStructure } from '../src/prepare/prepare-structure.ts';
import type { StoredProtein } from '../src/prepare/villin.ts';
import { openmmDataFolder } from '../src/testing/openmm-data.ts';

/** GROMACS's names for the oxygens of the last residue. */
const ARCHIVE_NAMES: Readonly<Record<string, string>> = { OC1: 'O', OC2: 'OXT' };

const sample = readFileSync(join(process.argv[2] ?? openmmDataFolder(), 'test.pdb'), 'utf8');
const protein = sample.split('\n').filter((line) => line.startsWith('ATOM') && !/HOH| Cl /.test(line));
const loaded = await prepareStructure([{ name: 'test.pdb', bytes: Buffer.from(protein.join('\n')) }], DEFAULT_SETTINGS);
const settings = resolveSettings(loaded, { implicitSolvent: 'obc2', minimize: true, backend: 'reference' });
const simulation = await createSimulation(loaded, settings, { platform: nodePlatform });
const { positions } = await simulation.readFrame();
simulation.dispose();

const { residues, atomNames, atomResidues } = loaded.system.topology;
const namesIn = (residue: number): string[] =>
  atomNames.filter((_, atom) => atomResidues[atom] === residue).map((name) => ARCHIVE_NAMES[name] ?? name);
const stored: StoredProtein = {
  residues: residues.map(({ name }, index) => [name, ...namesIn(index)].join(' ')),
  positionsPm: Array.from(positions, (nm) => Number((1000 * nm).toFixed(1))),
};
writeFileSync('src/prepare/data/villin.json', `${JSON.stringify(stored)}\n`);
