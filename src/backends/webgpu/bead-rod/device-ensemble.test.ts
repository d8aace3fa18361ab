import { expect, it } from 'vitest';
import { nodePlatform } from '../../../cli/node-platform.ts';
import { largestDifference } from '../../../math/arrays.ts';
import { distanceBetween } from '../../../math/vector.ts';
import { InstabilityError } from '../../../model/errors.ts';
import { averagesOf, cosineMoment, positionsOf, withChains } from '../../../testing/bead-chains.ts';
import { createEnsemble } from './device-ensemble.ts';

const MEASURES = [...[1, 2, 3, 4].map(cosineMoment), (positions) => distanceBetween(positions, 0, 4)];

// Compiling takes longer than all the running, so one device serves each method.
it.each([
  ['Brownian', { timestep: 100 }],
  ['inertial', { inertia: true, beadMasses: '100 20 50', friction: 1, timestep: 40 }],
])("gives %s chains the host's path and distributions, repeats itself and reports a blow-up", (_, method) => {
  const chosen = { ...method, beads: 5, chains: 130, stiffness: 1 };
  return withChains('bead-rod', { ...chosen, backend: 'webgpu' }, (device, settings) =>
    withChains('bead-rod', chosen, async (host) => {
      for (const change of [
        { stiffness: 2, flow: 'shear', strainRate: 0.2 },
        { metricForce: false, flow: 'uniaxial', strainRate: 0.1 },
      ]) {
        await host.restore(await device.snapshot());
        for (const simulation of [host, device]) {
          simulation.update({ ...settings, ...change });
          await simulation.advance(30);
        }
        expect(largestDifference(await positionsOf(device), await positionsOf(host))).toBeLessThan(1e-4);
      }

      const saved = await device.snapshot();
      await device.advance(25);
      const end = await device.snapshot();
      await device.restore(saved);
      for (const steps of [1, 24]) await device.advance(steps);
      expect(await device.snapshot()).toEqual(end);

      host.update(settings);
      device.update({ ...settings, seed: 2 });
      const schedule = { settle: 200, looks: 25, interval: 30 };
      const onHost = await averagesOf(host, 5, schedule, MEASURES);
      for (const [n, { value, standardError }] of (await averagesOf(device, 5, schedule, MEASURES)).entries()) {
        expect(standardError).toBeLessThan(0.05 * value);
        expect(Math.abs(value - onHost[n].value)).toBeLessThan(4 * Math.hypot(standardError, onHost[n].standardError));
      }

      device.update({ ...settings, flow: 'planar', strainRate: 1000 });
      await expect(device.advance(20)).rejects.toThrow(InstabilityError);
      expect(device.backend).toBe('webgpu');
    }),
  );
});

it('leaves a few chains to the host unless the device is asked for', async () => {
  const shape = { chains: 2, inertia: false, weights: new Float64Array(1000).fill(1) };
  expect((await createEnsemble(shape, 'auto', nodePlatform)).backend).toBe('reference');
});
