// Lets the solvated villin headpiece settle for 10 ps at 300 K and 1 bar, and stores it in src/prepare/data.
// Run with: npx vite-node tools/make-villin-water.ts
import { writeFileSync } from 'node:fs';
import { nodePlatform } from '../src/cli/node-platform.ts';
import { createSimulation } from '../src/experiment/assemble.ts';
import { resolveSettings } from '../src/experiment/settings.ts';
import { moleculesOfTopology, wrapMolecules } from '../src/model/molecules.ts';
import { buildVillin } from '../src/prepare/villin.ts';

const loaded = await buildVillin(true);
const settings = resolveSettings(loaded, { backend: 'simd', pressure: 1, friction: 5, threads: 1 });
const simulation = await createSimulation(loaded, settings, { platform: nodePlatform });
await simulation.advance(5000);
const { positions, box } = await simulation.readFrame();
console.log(await simulation.sample());
simulation.dispose();

if (!box) throw new Error('The run has no box.');
wrapMolecules(moleculesOfTopology(loaded.system.topology), positions, box);
const stored = { edge: Number(box[0].toFixed(4)), positionsPm: Array.from(positions, (nm) => Math.round(1000 * nm)) };
writeFileSync('src/prepare/data/villin-water.json', `${JSON.stringify(stored)}\n`);
