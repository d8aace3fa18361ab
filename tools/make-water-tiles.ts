// Melts lattices of SPC/E water into the tiles of src/prepare/data. Run with: npx vite-node tools/make-water-tiles.ts
import { writeFileSync } from 'node:fs';
import { nodePlatform } from '../src/cli/node-platform.ts';
import { createSimulation } from '../src/experiment/assemble.ts';
import { resolveSettings } from '../src/experiment/settings.ts';
import { moleculesOf, wrapMolecules } from '../src/model/molecules.ts';
import { fillLattice } from '../src/prepare/lattice.ts';
import { waterMolecule } from '../src/prepare/water.ts';
import type { WaterTile } from '../src/prepare/water-box.ts';

const STEPS = Number(process.argv[2] ?? 25_000);

for (const count of [216, 256, 884]) {
  const loaded = fillLattice('Water', waterMolecule('spce'), count, 0.997);
  const settings = resolveSettings(loaded, { nonbonded: 'reaction-field', minimize: true, friction: 10 });
  const simulation = await createSimulation(loaded, settings, { platform: nodePlatform });
  await simulation.advance(STEPS);
  const { positions, box } = await simulation.readFrame();
  simulation.dispose();
  if (!box) throw new Error('Water needs a box');
  wrapMolecules(moleculesOf(loaded.system), positions, box);
  const tile: WaterTile = {
    edge: Number(box[0].toFixed(5)),
    positionsPm: Array.from(positions, (nm) => Math.round(1000 * nm)),
  };
  writeFileSync(`src/prepare/data/water-${count}.json`, `${JSON.stringify(tile)}\n`);
}
