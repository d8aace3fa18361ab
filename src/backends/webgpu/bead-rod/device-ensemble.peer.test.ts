import { expect, it } from 'vitest';
import { largestDifference } from '../../../math/arrays.ts';
import { expectExactResume, positionsOf, withChains } from '../../../testing/bead-chains.ts';

it('resumes on a new device from a checkpoint, bit for bit', () =>
  expectExactResume('bead-rod', { chains: 70, inertia: true, backend: 'webgpu' }, { timestep: 11, stiffness: 2 }));

it("follows the host's path for a chain of 10,000 beads", async () => {
  const positionsOn = (backend) =>
    withChains('bead-rod', { beads: 10_000, chains: 1, stiffness: 1, backend }, async (simulation) => {
      await simulation.advance(3);
      expect(simulation.backend).toBe(backend);
      return positionsOf(simulation);
    });
  expect(largestDifference(await positionsOn('webgpu'), await positionsOn('reference'))).toBeLessThan(1e-3);
});
