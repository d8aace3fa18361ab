import { Inertia } from '../../dynamics/unres/inertia.ts';
import { asUnited } from '../../dynamics/unres/setup.ts';
import { innerProduct, largestDifference } from '../../math/arrays.ts';
import { solveDense, symmetricEigensystem } from '../../math/dense.ts';
import { RandomSequence, Stream } from '../../math/random.ts';
import { estimateMean, mean } from '../../math/statistics.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { buildUnitedPeptide } from '../../prepare/unres/united-peptide.ts';
import type { UnitedChains } from '../../prepare/unres/united-system.ts';
import { defineStudy } from '../lesson.ts';
import { timeRatio } from '../time-ratio.ts';
import { withRun } from '../with-run.ts';
import { decamer, seedsUpTo } from './peptides.ts';
import { virtualBonds } from './virtual-bonds.ts';

/** The largest difference between the two solves for random forces, relative to the largest acceleration. */
export function gapToDenseSolve(chain: UnitedChains, seed: number): number {
  const bonds = virtualBonds(chain);
  const random = new RandomSequence(seed);
  const forces = Float64Array.from({ length: 3 * bonds.size }, () => random.gaussian());
  const banded = forces.slice();
  new Inertia(chain).solve(banded);
  const gaps = [0, 1, 2].map((axis) => {
    const onBonds = bonds.sites.map((_, n) =>
      bonds.sites.reduce((sum, shares, site) => sum + shares[n] * forces[3 * site + axis], 0),
    );
    const dense = solveDense(bonds.inertia.slice(), onBonds) ?? onBonds.fill(Number.NaN);
    return largestDifference(dense, bonds.of(banded, axis)) / Math.max(...[...dense].map(Math.abs));
  });
  return Math.max(...gaps);
}

export const inertiaMatrix = defineStudy({
  claims: {
    solve: {
      statement: 'Protein A: relative gap between the O(N) solve and that with the dense matrix of equation 26',
      paper: 'the same accelerations',
      expect: { below: 1e-9 },
    },
    average: {
      statement: 'Ala₁₀: starting kinetic energy of a normal mode of the inertia matrix (kT / 2)',
      paper: 1,
      expect: { near: 1, within: 0.01 },
    },
    worst: {
      statement: 'The same for the mode that is furthest off (kT / 2)',
      paper: 1,
      expect: { near: 1, within: 0.03 },
    },
  },
  async measure({ quick }) {
    const { system, state } = decamer('ALA', 'helix');
    const bonds = virtualBonds(system.united);
    const { values, vectors } = symmetricEigensystem(bonds.inertia, bonds.size);
    const inertia = new Inertia(system.united);
    const draws = seedsUpTo(quick ? 2000 : 20_000).flatMap((seed) => {
      inertia.drawThermal(seed, Stream.startingVelocities, 0, state.velocities);
      return [0, 1, 2].map((axis) => {
        const rates = bonds.of(state.velocities, axis);
        return values.map((mass, mode) => mass * innerProduct(rates, vectors.subarray(mode * bonds.size)) ** 2);
      });
    });
    const modes = [...values.keys()].map((mode) => estimateMean(draws.map((energies) => energies[mode])));
    return {
      solve: gapToDenseSolve(asUnited((await buildPreset('unres-protein-a')).system).united, 1),
      average: estimateMean(draws.map(mean)),
      worst: modes.toSorted((a, b) => Math.abs(b.value - 1) - Math.abs(a.value - 1))[0],
    };
  },
});

function solving(chain: UnitedChains, calls: number): () => void {
  const inertia = new Inertia(chain);
  const vectors = new Float64Array(3 * inertia.parents.length);
  return () => {
    for (let call = 0; call < calls; call++) inertia.solve(vectors.fill(1));
  };
}

export const solveCost = defineStudy({
  claims: {
    growth: {
      statement: 'Time of a solve for 1,000 residues over that for 100',
      paper: '100 with the dense inverse',
      expect: { near: 10, within: 3 },
      timed: true,
    },
    share: {
      statement: 'Protein A: share of the solves in a RESPA step of ten short steps (%)',
      paper: 'most of the 140 % that RESPA adds',
      expect: { below: 15 },
      timed: true,
    },
  },
  async measure(context) {
    const alanines = (count: number): UnitedChains => buildUnitedPeptide(new Array(count).fill('ALA')).system.united;
    const protein = await buildPreset('unres-protein-a');
    const [steps, solvesAStep] = [10, 11];
    const solves = solving(asUnited(protein.system).united, steps * solvesAStep);
    const share = await withRun(protein, { stepControl: 'respa', shortSteps: 10 }, context, (simulation) =>
      timeRatio(solves, () => simulation.advance(steps), context),
    );
    return {
      growth: await timeRatio(solving(alanines(1000), 20), solving(alanines(100), 20), context),
      share: { value: 100 * share.value, standardError: 100 * share.standardError },
    };
  },
});
