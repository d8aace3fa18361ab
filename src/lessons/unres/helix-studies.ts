import { virtualDihedrals } from '../../dynamics/unres/helix.ts';
import { relax } from '../../dynamics/unres/setup.ts';
import { watch } from '../../experiment/record.ts';
import { estimateMean, mean } from '../../math/statistics.ts';
import { createState } from '../../model/state.ts';
import { KJ_PER_KCAL } from '../../model/units.ts';
import type { LoadedUnited } from '../../prepare/unres/united-system.ts';
import { defineStudy } from '../lesson.ts';
import { samplesOf, seriesOf, withRun } from '../with-run.ts';
import { decamer, seedsUpTo } from './peptides.ts';

/** The nearest minimum: its energy (kcal/mol) and its dihedrals (degrees). */
async function minimumOf(
  { system, state }: LoadedUnited,
  positions = state.positions,
): Promise<{ energy: number; gammas: number[] }> {
  const relaxed = createState(positions, null);
  const { energy } = await relax(system, relaxed, { tolerance: 0.1, maxEvaluations: 3000 });
  return { energy: energy / KJ_PER_KCAL, gammas: virtualDihedrals(system.united, relaxed.positions) };
}

export const minima = defineStudy({
  claims: {
    width: {
      statement: 'Ala₁₀: mean virtual dihedral of the helix at its minimum, to which the weights were fitted (°)',
      paper: 'an α helix: 45 to 50',
      expect: { near: 47.5, within: 2.5 },
    },
    mirror: {
      statement: 'Gly₁₀: energy of the left-handed helix less that of the right-handed one (kcal/mol)',
      paper: 0,
      expect: { near: 0, within: 0.001 },
    },
  },
  async measure() {
    const glycines = decamer('GLY', 'helix');
    const mirrored = glycines.state.positions.map((coordinate) => -coordinate);
    return {
      width: mean((await minimumOf(decamer('ALA', 'helix'))).gammas),
      mirror: (await minimumOf(glycines, mirrored)).energy - (await minimumOf(glycines)).energy,
    };
  },
});

export const rivals = defineStudy({
  claims: {
    margin: {
      statement: 'Gly₁₀: lowest other minimum found by quenching a run at 300 K, above the helix (kcal/mol)',
      paper: 'the helices are lowest',
      expect: { above: 0 },
    },
  },
  long: true,
  async measure(context) {
    const glycines = decamer('GLY', 'extended');
    const interval = 400;
    const quenched = await withRun(glycines, {}, context, (simulation) =>
      watch(simulation, { steps: interval * (context.quick ? 60 : 1000), interval }, context, async () =>
        minimumOf(glycines, (await simulation.snapshot()).state.positions),
      ),
    );
    const isHelix = (gammas: number[]): boolean =>
      gammas.every((gamma) => gamma * gammas[0] > 0 && Math.abs(gamma) < 90);
    const others = quenched.filter(({ gammas }) => !isHelix(gammas)).map(({ energy }) => energy);
    return { margin: Math.min(...others) - (await minimumOf(decamer('GLY', 'helix'))).energy };
  },
});

export const folding = defineStudy({
  claims: {
    helix: {
      statement: 'Extended Ala₁₀ in a bath at 300 K: share in a right-handed helix between 0.4 and 0.5 ns (%)',
      paper: 'a helix forms (Figure 7)',
      expect: { above: 50 },
    },
  },
  long: true,
  async measure(context) {
    const shares: number[] = [];
    for (const seed of seedsUpTo(context.quick ? 3 : 12)) {
      const schedule = { settle: 80_000, steps: 20_000, interval: 200 };
      const samples = await samplesOf(decamer('ALA', 'extended'), { seed, timestep: 5 }, schedule, context);
      shares.push(mean(seriesOf(samples, 'helixFraction')));
    }
    return { helix: estimateMean(shares) };
  },
});
