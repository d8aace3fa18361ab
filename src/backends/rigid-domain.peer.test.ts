import { describe, expect, it } from 'vitest';
import { superposedRmsd } from '../analysis/superposition.ts';
import { watch } from '../experiment/record.ts';
import { warmedUp } from '../lessons/with-run.ts';
import { standardDeviation } from '../math/statistics.ts';
import { selectAtoms } from '../model/selection.ts';
import { buildPreset } from '../prepare/presets.ts';
import { BACKENDS, testContext, withSimulation } from '../testing/backends.ts';

const DOMAIN = 'protein and resid 1-18';
const SETTINGS = { constraints: 'all-bonds', cutoff: 0.8, timestep: 2, constraintTolerance: 1e-8 };

const villin = await warmedUp(
  await buildPreset('villin-water'),
  { ...SETTINGS, rigid: DOMAIN, friction: 100 },
  50,
  testContext,
);

function isolatedRun(chosen) {
  return withSimulation(villin, { ...SETTINGS, thermostat: 'none', ...chosen }, async (simulation) => {
    const samples = await watch(simulation, { steps: 20, interval: 1 }, {}, () => simulation.sample());
    const [total, kinetic] = ['totalEnergy', 'kineticEnergy'].map((name) =>
      standardDeviation(samples.map((sample) => sample[name])),
    );
    const { state, extras } = await simulation.snapshot();
    const rmsd = superposedRmsd(selectAtoms(simulation.topology, DOMAIN), villin.state.positions, state.positions);
    return { total, kinetic, rmsd, notes: simulation.notes.join(' '), isOnDevice: 'webgpuVelocities' in extras };
  });
}

const flexible = await isolatedRun({ backend: 'simd' });

describe.each(BACKENDS)('a solvated protein with a rigid domain on %s', (backend) => {
  it('conserves energy as well as without it', async () => {
    const rigid = await isolatedRun({ backend, rigid: DOMAIN });
    expect(rigid.notes).toMatch(/SETTLE.*SHAPE: 1 rigid body/);
    expect(rigid.isOnDevice).toBe(backend === 'webgpu');
    expect(rigid.total).toBeLessThan(0.05 * rigid.kinetic);
    expect(rigid.total).toBeLessThan(1.5 * flexible.total);
    expect(rigid.rmsd).toBeLessThan(1e-5 * flexible.rmsd);
  });
});
