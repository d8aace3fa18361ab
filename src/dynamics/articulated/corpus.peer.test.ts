import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { filesExperiment } from '../../experiment/experiment.ts';
import { loadSystem } from '../../experiment/load-system.ts';
import { largestDifference } from '../../math/arrays.ts';
import { adjacencyOf, membersOf } from '../../math/graph.ts';
import { angleOf, distanceBetween, vectorAt } from '../../math/vector.ts';
import { withSimulation } from '../../testing/backends.ts';
import { CORPUS, corpusCaseNames, hasCorpus, readCorpusCase } from '../../testing/corpus.ts';

/** With HOLONOME_FULL=1, 10 ps on simd and 1 ps with GPU forces. That takes many minutes. */
const FULL = process.env.HOLONOME_FULL === '1';
const STEPS = FULL ? { simd: 2500, webgpu: 250 } : { simd: 50, webgpu: 3 };

function dryProteins() {
  if (!hasCorpus) return [];
  const cases = corpusCaseNames().map((name) => ({ name, ...readCorpusCase(name) }));
  const structures = readdirSync(join(CORPUS, 'structures'))
    .filter((name) => /\.(pdb|cif)$/.test(name))
    .map((name) => ({ name, files: [{ name, bytes: readFileSync(join(CORPUS, 'structures', name)) }], settings: {} }));
  return [...cases.filter(({ settings }) => settings.nonbonded === 'none'), ...structures];
}

/** Every bond length and angle. Disulfide bridges are the only bonds outside the tree. */
function geometryOf({ atomCount, atomNames, bonds }, positions) {
  const inTree = bonds.filter((atom, end) => !(atomNames[atom] === 'SG' && atomNames[bonds[end ^ 1]] === 'SG'));
  const neighbours = adjacencyOf(atomCount, inTree);
  return atomNames.flatMap((_, apex) => {
    const around = [...membersOf(neighbours, apex)];
    const angle = (i, j) => angleOf(...[i, apex, j].map((atom) => vectorAt(positions, atom)));
    return around.flatMap((i, n) => [
      distanceBetween(positions, apex, i),
      ...around.slice(0, n).map((j) => angle(i, j)),
    ]);
  });
}

describe.runIf(hasCorpus)('in torsion space at 4 fs', () => {
  it.each(dryProteins())('$name keeps its bonds and angles', { timeout: 1_800_000 }, async ({ files, settings }) => {
    let loaded = await loadSystem(filesExperiment(files, settings));
    for (const [backend, steps] of Object.entries(STEPS)) {
      const chosen = { ...settings, dynamics: 'torsion', timestep: 4, backend, minimize: backend === 'simd' };
      await withSimulation(loaded, chosen, async (simulation) => {
        const { state } = await simulation.snapshot();
        await simulation.advance(steps);
        const { positions } = (await simulation.snapshot()).state;
        const [before, after] = [state.positions, positions].map((x) => geometryOf(simulation.topology, x));
        expect(largestDifference(before, after)).toBeLessThan(1e-9);
        expect(largestDifference(state.positions, positions)).toBeGreaterThan(1e-3);
        const { temperature, constraintError } = await simulation.sample();
        expect(constraintError).toBeLessThan(1e-9);
        expect(temperature).toBeLessThan(1000);
        loaded = { ...loaded, state };
      });
    }
  });
});
