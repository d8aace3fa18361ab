import type { Sample } from '../../dynamics/sample.ts';
import { watch } from '../../experiment/record.ts';
import type { Settings } from '../../experiment/settings.ts';
import { type Estimate, estimateMean, fitLine, mean } from '../../math/statistics.ts';
import { add, angleOf, normalize, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import { InstabilityError } from '../../model/errors.ts';
import { KJ_PER_KCAL, PS_PER_FS, PS_PER_NS, RADIANS_PER_DEGREE } from '../../model/units.ts';
import type { LoadedUnited, UnitedChains } from '../../prepare/unres/united-system.ts';
import { defineStudy, type StudyContext } from '../lesson.ts';
import { seriesOf, withRun } from '../with-run.ts';
import { decamer, FS_PER_MTU, seedsUpTo } from './peptides.ts';

/** As in the paper: from the helix as built, at 300 K and with no bath. */
const ISOLATED = { thermostat: 'none', minimize: false } as const;
const SAMPLES = 100;

/** The samples of a run of `duration` (ps), which are fewer than planned if it blows up. */
async function isolatedRun(
  peptide: LoadedUnited,
  chosen: Partial<Settings> & { readonly timestep: number },
  duration: number,
  context: StudyContext,
): Promise<Sample[]> {
  const interval = Math.round(duration / (chosen.timestep * PS_PER_FS) / SAMPLES);
  const samples: Sample[] = [];
  await withRun(peptide, { ...ISOLATED, ...chosen }, context, async (simulation) => {
    samples.push(await simulation.sample());
    await watch(simulation, { steps: SAMPLES * interval, interval }, context, async () =>
      samples.push(await simulation.sample()),
    );
  }).catch((error: unknown) => {
    if (!(error instanceof InstabilityError)) throw error;
  });
  return samples;
}

/** kcal/mol/ns; NaN after a blow-up. */
function driftOf(samples: readonly Sample[]): number {
  if (samples.length <= SAMPLES) return Number.NaN;
  return (fitLine(seriesOf(samples, 'time'), seriesOf(samples, 'totalEnergy')).slope.value * PS_PER_NS) / KJ_PER_KCAL;
}

export const conservation = defineStudy({
  claims: {
    glycine: {
      statement: 'Gly₁₀ at 0.1 mtu: drift of the energy (kcal/mol/ns)',
      paper: 'none',
      expect: { near: 0, within: 0.1 },
    },
    alanine: {
      statement: 'Ala₁₀ with the harmonic rotamer term at 0.1 mtu: drift of the energy (kcal/mol/ns)',
      paper: 'none',
      expect: { near: 0, within: 0.1 },
    },
  },
  async measure(context) {
    const driftFor = async (name: 'GLY' | 'ALA'): Promise<Estimate> => {
      const drifts: number[] = [];
      for (const seed of seedsUpTo(5)) {
        const chosen = { seed, timestep: 0.1 * FS_PER_MTU };
        drifts.push(driftOf(await isolatedRun(decamer(name, 'helix'), chosen, context.quick ? 25 : 1000, context)));
      }
      return estimateMean(drifts);
    };
    return { glycine: await driftFor('GLY'), alanine: await driftFor('ALA') };
  },
});

const stableStepClaim = (peptide: string) =>
  ({
    statement: `${peptide}: longest step, in multiples of 0.05 mtu, that drifts by under a tenth of the kinetic energy (mtu)`,
    paper: 0.15,
    expect: { above: 0.15 },
  }) as const;

export const stableSteps = defineStudy({
  claims: { glycine: stableStepClaim('Gly₁₀'), alanine: stableStepClaim('Ala₁₀') },
  long: true,
  async measure(context) {
    const duration = context.quick ? 200 : 2000;
    const longestFor = async (name: 'GLY' | 'ALA'): Promise<number> => {
      for (let twentieths = 8; twentieths > 0; twentieths--) {
        const timestep = (twentieths / 20) * FS_PER_MTU;
        const samples = await isolatedRun(decamer(name, 'helix'), { timestep }, duration, context);
        const change = (Math.abs(driftOf(samples)) * KJ_PER_KCAL * duration) / PS_PER_NS;
        if (change < mean(seriesOf(samples, 'kineticEnergy')) / 10) return twentieths / 20;
      }
      return 0;
    };
    return { glycine: await longestFor('GLY'), alanine: await longestFor('ALA') };
  },
});

/** The largest alpha of any side chain, in degrees. */
function largestAlpha({ alphaCarbons, sideChains }: UnitedChains, positions: Float32Array): number {
  const alphas = [...alphaCarbons.keys()].slice(1, -1).map((k) => {
    const centre = vectorAt(positions, alphaCarbons[k]);
    const toward = (other: number): Vector => normalize(subtract(vectorAt(positions, alphaCarbons[other]), centre));
    return angleOf(add(centre, add(toward(k - 1), toward(k + 1))), centre, vectorAt(positions, sideChains[k]));
  });
  return Math.max(...alphas) / RADIANS_PER_DEGREE;
}

/** The largest change of the energy (kJ/mol) in one step of 0.05 mtu, and the largest alpha before or after it. */
function largestJump(chosen: Partial<Settings>, context: StudyContext): Promise<{ size: number; alpha: number }> {
  const peptide = decamer('ALA', 'helix');
  return withRun(peptide, { ...ISOLATED, timestep: 0.05 * FS_PER_MTU, ...chosen }, context, async (simulation) => {
    const seen = await watch(simulation, { steps: 4000, interval: 1 }, context, async () => ({
      energy: (await simulation.sample()).totalEnergy,
      alpha: largestAlpha(peptide.system.united, (await simulation.readFrame()).positions),
    }));
    return seen
      .slice(1)
      .map(({ energy, alpha }, n) => ({
        size: Math.abs(energy - seen[n].energy),
        alpha: Math.max(alpha, seen[n].alpha),
      }))
      .reduce((largest, jump) => (jump.size > largest.size ? jump : largest));
  });
}

/** The geometric mean, since a single close pass of the pole would decide the arithmetic one. */
function typical(values: readonly number[]): Estimate {
  const { value, standardError } = estimateMean(values.map(Math.log));
  return { value: Math.exp(value), standardError: Math.exp(value) * standardError };
}

export const jumps = defineStudy({
  claims: {
    size: {
      statement: "Ala₁₀ at 0.05 mtu: largest change of the energy in one step, singular term's over harmonic term's",
      paper: 'jumps (Figure 2)',
      expect: { above: 10 },
    },
    place: {
      statement: 'The largest α of a side chain at that step (°)',
      paper: 'near 180',
      expect: { above: 175 },
    },
  },
  long: true,
  async measure(context) {
    const runs: { ratio: number; alpha: number }[] = [];
    for (const seed of seedsUpTo(context.quick ? 3 : 11)) {
      const { size, alpha } = await largestJump({ seed, rotamer: 'singular' }, context);
      runs.push({ ratio: size / (await largestJump({ seed }, context)).size, alpha });
    }
    return { size: typical(runs.map(({ ratio }) => ratio)), place: estimateMean(runs.map(({ alpha }) => alpha)) };
  },
});

export const remedies = defineStudy({
  claims: {
    variable: {
      statement: "Singular term, 10 ps at 0.05 mtu: the fixed step's typical change of energy over the variable step's",
      paper: '21 (Tables 3 and 4)',
      expect: { above: 2 },
    },
    respa: {
      statement: "The same over RESPA's, with ten short steps",
      paper: 'less drift still (Figure 6)',
      expect: { above: 2 },
    },
  },
  long: true,
  async measure(context) {
    const changeWith = async (stepControl: Settings['stepControl']): Promise<Estimate> => {
      const changes: number[] = [];
      for (const seed of seedsUpTo(context.quick ? 12 : 100)) {
        const chosen = { seed, stepControl, rotamer: 'singular', timestep: 0.05 * FS_PER_MTU } as const;
        const energies = seriesOf(await isolatedRun(decamer('ALA', 'helix'), chosen, 10, context), 'totalEnergy');
        changes.push(Math.abs(energies[energies.length - 1] - energies[0]));
      }
      return typical(changes);
    };
    const fixed = await changeWith('fixed');
    const gainOf = ({ value, standardError }: Estimate): Estimate => ({
      value: fixed.value / value,
      standardError: (fixed.value / value) * Math.hypot(fixed.standardError / fixed.value, standardError / value),
    });
    return { variable: gainOf(await changeWith('variable')), respa: gainOf(await changeWith('respa')) };
  },
});
