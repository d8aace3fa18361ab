import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { nodePlatform } from '../../../cli/node-platform.ts';
import { filesExperiment } from '../../../experiment/experiment.ts';
import { loadSystem } from '../../../experiment/load-system.ts';
import { resolveSettings } from '../../../experiment/settings.ts';
import { FORCES_AND_TALLY, FORCES_ONLY, type Forces } from '../../../forces/forces.ts';
import { nonbondedModelOf } from '../../../forces/nonbonded-model.ts';
import { createReferenceForces } from '../../../forces/reference-forces.ts';
import { RandomSequence } from '../../../math/random.ts';
import { boxFromVectors, rectangularBox } from '../../../model/box.ts';
import { createState } from '../../../model/state.ts';
import { buildWaterBox } from '../../../prepare/water-box.ts';
import { singlePointOf } from '../../../testing/backends.ts';
import { hasCorpus, readCorpusCase } from '../../../testing/corpus.ts';
import { corpusForceErrors, forceErrors } from '../../../testing/force-errors.ts';
import { webgpuBackend } from '../webgpu-backend.ts';

const water = await buildWaterBox('tip3p', 216);

describe('forces from neighbour lists', () => {
  // The lists are sized for a box of which the water fills a ninth.
  const start = createState(water.state.positions, rectangularBox(3.9));
  const settings = resolveSettings(water, { nonbonded: 'reaction-field', cutoff: 0.6 });
  const model = nonbondedModelOf(water.system, start.box, settings);
  const reference = createReferenceForces(water.system, start.box, model);
  let device: Forces;

  beforeAll(async () => {
    device = await webgpuBackend.createForces(water.system, start, model, { platform: nodePlatform, threads: null });
  });
  afterAll(() => device.dispose());

  async function evaluated(forces, { positions, box }, request = FORCES_AND_TALLY) {
    const state = createState(positions, box);
    await forces.evaluate(state, request);
    return { forces: state.forces, tally: { ...forces.tally } };
  }

  async function expectReference(state, request) {
    const [found, exact] = [await evaluated(device, state, request), await evaluated(reference, state, request)];
    expect(forceErrors(found.forces, exact.forces).rms).toBeLessThan(2e-5);
    expect(Math.abs(found.tally.nonbonded - exact.tally.nonbonded)).toBeLessThanOrEqual(
      1e-5 * Math.abs(exact.tally.nonbonded),
    );
  }

  it('grows lists that overflow, and drops no neighbour', async () => {
    const before = await device.profile();
    await expectReference(start);
    expect((await device.profile()).readBacks - before.readBacks).toBeGreaterThan(1);
  });

  it('misses no pair as molecules stream through each other, and depends on no history', async () => {
    const random = new RandomSequence(5);
    const heading = Array.from({ length: 216 }, () => [random.gaussian(), random.gaussian(), random.gaussian()]);
    const at = (time) => ({
      box: start.box,
      positions: start.positions.map((x, n) => x + 0.02 * time * heading[Math.floor(n / 9)][n % 3]),
    });
    const onwards = [];
    for (let time = 0; time < 10; time++) onwards.push(await evaluated(device, at(time)));
    for (const time of [3, 9, 1, 6]) expect(await evaluated(device, at(time))).toEqual(onwards[time]);
    await expectReference(at(2));
  });

  it('follows a box that changes size and shape, up to a cutoff of half of it', async () => {
    await expectReference({ ...start, box: rectangularBox(2.1, 2.2, 2.3) });
    await expectReference({ ...start, box: boxFromVectors([2.2, 0, 0, 1.1, 2.2, 0, -1.1, 1.1, 2.2]) });
    await expectReference({ ...start, box: boxFromVectors([1.2, 0, 0, 0.6, 2.2, 0, -0.5, 1.1, 2.2]) });
  });

  it('gives the same forces with and without a tally, and each group by itself', async () => {
    expect((await evaluated(device, start, FORCES_ONLY)).forces).toEqual((await evaluated(device, start)).forces);
    await expectReference(start, { tally: true, group: 'nonbonded' });
    const bent = { ...start, positions: start.positions.map((x, n) => x + 0.01 * Math.sin(n)) };
    await expectReference(bent, { tally: true, group: 'bonded' });
  });

  it('returns the huge forces of a clash, and no finite ones for atoms in the same place', async () => {
    const positions = start.positions.slice().copyWithin(0, 9, 12);
    const { forces } = await evaluated(device, { ...start, positions });
    expect([forces[0], forces[9]].some(Number.isFinite)).toBe(false);
    positions[0] += 0.03;
    expect((await evaluated(device, { ...start, positions })).forces[0]).toBeGreaterThan(1e14);
    await expectReference({ ...start, positions });
  });
});

it.runIf(hasCorpus)("matches OpenMM's forces on alanine dipeptide", async () => {
  const { files, settings, expected } = readCorpusCase('amber-ala2-vacuum');
  const { forces } = await singlePointOf(await loadSystem(filesExperiment(files)), { ...settings, backend: 'webgpu' });
  expect(corpusForceErrors(forces, expected).median).toBeLessThan(2e-5);
});
