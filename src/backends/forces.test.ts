import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ENERGY_TERMS } from '../forces/forces.ts';
import { buildWaterBox } from '../prepare/water-box.ts';
import { FAST_BACKENDS, singlePointOf } from '../testing/backends.ts';
import { forceErrors } from '../testing/force-errors.ts';
import { NONBONDED_VARIANTS, randomSystem } from '../testing/random-system.ts';

async function expectReferenceResult(loaded, settings, backend) {
  const exact = await singlePointOf(loaded, settings);
  const fast = await singlePointOf(loaded, { ...settings, backend });
  expect(fast.backend).toBe(backend);
  const errors = forceErrors(fast.forces, exact.forces);
  expect(errors.median).toBeLessThan(1e-4);
  expect(errors.rms).toBeLessThan(1e-4);
  const scale = ENERGY_TERMS.reduce((sum, term) => sum + Math.abs(exact.tally[term]), 0);
  for (const term of ENERGY_TERMS)
    expect(Math.abs(fast.tally[term] - exact.tally[term]), term).toBeLessThan(1e-4 * scale);
  if (settings.nonbonded === 'pme' || settings.nonbonded === 'reaction-field') {
    expect(Math.abs(fast.tally.virial - exact.tally.virial)).toBeLessThan(1e-3 * scale);
  }
}

describe.each(FAST_BACKENDS)('%s gives the forces, energies and virial of the reference', (backend) => {
  it.each(Object.entries(NONBONDED_VARIANTS))(
    'for random molecules with every kind of term: %s',
    async (_, variant) => {
      await fc.assert(
        fc.asyncProperty(fc.nat(), (seed) => expectReferenceResult(randomSystem(seed), variant, backend)),
        { numRuns: 2, endOnFailure: true },
      );
    },
  );

  it('for four-site water with a cutoff of nearly half the box', async () => {
    await expectReferenceResult(
      await buildWaterBox('tip4pew', 216),
      { nonbonded: 'pme', ewaldTolerance: 1e-5, cutoff: 0.93 },
      backend,
    );
  });

  it('for a reaction field with no box', async () => {
    const water = await buildWaterBox('tip3p', 216);
    await expectReferenceResult(
      { ...water, state: { ...water.state, box: null } },
      { nonbonded: 'reaction-field' },
      backend,
    );
  });
});
