// Converts OpenMM's AMBER force fields into src/prepare/force-field/data.
// Run with: npx vite-node tools/make-force-fields.ts [OpenMM's data folder]
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { forceFieldFromFiles } from '../src/prepare/force-field/from-files.ts';
import { openmmDataFolder } from '../src/testing/openmm-data.ts';

const SOURCES = {
  amber14: ['amber14/protein.ff14SB.xml', 'amber14/DNA.OL15.xml', 'amber14/RNA.OL3.xml', 'amber14/tip3p.xml'],
  amber96: ['amber96.xml', 'tip3p.xml'],
};

const folder = process.argv[2] ?? openmmDataFolder();
const rounded = (_key: string, value: unknown): unknown =>
  typeof value === 'number' ? Number(value.toPrecision(12)) : value;

/** Water's rules name its types instead of its classes, which a user's own water model will have as well. */
function withWaterByType(xml: string): Buffer {
  return Buffer.from(xml.replace(/class(\d)="([OH])W"/g, 'type$1="tip3p-$2"'));
}

for (const [name, paths] of Object.entries(SOURCES)) {
  const files = paths.map((path) => ({ name: path, bytes: withWaterByType(readFileSync(join(folder, path), 'utf8')) }));
  const forceField = { ...forceFieldFromFiles(files), name };
  writeFileSync(`src/prepare/force-field/data/${name}.json`, `${JSON.stringify(forceField, rounded)}\n`);
}
