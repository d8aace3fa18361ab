import type { Simulation } from '../../dynamics/simulation.ts';
import { momentaOf } from '../../dynamics/velocities.ts';
import { filesExperiment, presetExperiment } from '../../experiment/experiment.ts';
import { loadSystem } from '../../experiment/load-system.ts';
import { watch } from '../../experiment/record.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { Estimate } from '../../math/statistics.ts';
import { norm, subtract, type Vector } from '../../math/vector.ts';
import type { LoadedSystem } from '../../model/state.ts';
import { PS_PER_FS } from '../../model/units.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { type Claim, defineStudy, type StudyContext } from '../lesson.ts';
import { timeRatio } from '../time-ratio.ts';
import { withRun } from '../with-run.ts';
import { type Reading, StepLadder } from './longest-step.ts';

/** In vacuum, with a dielectric constant of r and no cutoff. */
export const PAPER_FORCES = { nonbonded: 'none', implicitSolvent: 'distance-dielectric' } as const;

interface Model {
  readonly name: string;
  /** Where the paper's delta reaches 0.1 (fs). */
  readonly step: number;
  readonly settings: Partial<Settings>;
}

const MODELS = {
  free: { name: 'unconstrained', step: 1, settings: { constraints: 'none' } },
  hydrogens: { name: 'bonds to hydrogen fixed', step: 2, settings: { constraints: 'h-bonds' } },
  torsions: { name: 'torsion space', step: 4, settings: { dynamics: 'torsion' } },
  inertia: { name: 'torsion space with added inertia', step: 11, settings: { dynamics: 'torsion', addedInertia: 15 } },
} as const satisfies Record<string, Model>;

export const conservation = defineStudy({
  claims: {
    momentum: {
      statement: 'Largest relative change of the momentum of a peptide, at steps of 1, 4 and 10 fs',
      paper: 'round-off',
      expect: { below: 1e-10 },
    },
    angularMomentum: {
      statement: 'Largest relative change of its angular momentum',
      paper: 'round-off',
      expect: { below: 1e-10 },
    },
  },
  async measure(context) {
    const peptide = await buildPreset('alanine-dipeptide', context);
    const isolated = { dynamics: 'torsion', thermostat: 'none', comRemoval: false, backend: 'reference' } as const;
    const changes: number[][] = [];
    for (const timestep of [1, 4, 10]) {
      await withRun(peptide, { ...PAPER_FORCES, ...isolated, timestep }, context, async (simulation) => {
        const look = async (): Promise<Vector[]> =>
          momentaOf(peptide.system.masses, (await simulation.snapshot()).state);
        const start = await look();
        const later = await watch(simulation, { steps: context.quick ? 500 : 5000, interval: 50 }, context, look);
        changes.push(...later.map((now) => now.map((vector, n) => norm(subtract(vector, start[n])) / norm(start[n]))));
      });
    }
    const [momentum, angularMomentum] = [0, 1].map((n) => Math.max(...changes.map((change) => change[n])));
    return { momentum, angularMomentum };
  },
});

/** The user's structure with the force field closest to the paper's, or else the bundled protein. */
function loadProtein({ files, ...task }: StudyContext): Promise<LoadedSystem> {
  return loadSystem(files ? filesExperiment(files, { forceField: 'amber96' }) : presetExperiment('villin'), task);
}

/** Minimises the protein, warms it to 300 K at the paper's step for this model, and hands the run over. */
function withWarmProtein<Result>(
  protein: LoadedSystem,
  { step, settings }: Model,
  context: StudyContext,
  use: (simulation: Simulation, settings: Settings) => Promise<Result>,
): Promise<Result> {
  const chosen = {
    ...PAPER_FORCES,
    ...settings,
    backend: 'simd',
    minimize: true,
    friction: 10,
    timestep: step,
  } as const;
  return withRun(protein, chosen, context, async (simulation, opened) => {
    const steps = Math.round((context.quick ? 1 : 5) / (step * PS_PER_FS));
    await watch(simulation, { steps, interval: steps, stage: 'Warming up' }, context, () => simulation.sample());
    return use(simulation, opened.settings);
  });
}

function longestSteps(protein: LoadedSystem, model: Model, context: StudyContext): Promise<Record<Reading, Estimate>> {
  return withWarmProtein(protein, model, context, async (simulation, settings) => {
    const ladder = await StepLadder.from(simulation, settings, context.quick ? 1 : 10, context);
    return {
      leapfrog: await ladder.longestStep(model.step, 'leapfrog'),
      wholeStep: await ladder.longestStep(model.step, 'wholeStep'),
    };
  });
}

/** Work to time: the same few steps, again and again. */
async function burstOf(simulation: Simulation, settings: Settings): Promise<() => Promise<void>> {
  const start = await simulation.snapshot();
  simulation.update({ ...settings, thermostat: 'none' });
  return () => simulation.restore(start).then(() => simulation.advance(50));
}

/** How many times as many ns/day the added inertia gives as Cartesian dynamics does, each at its own step (fs). */
function speedGain(
  protein: LoadedSystem,
  cartesian: Estimate,
  torsion: Estimate,
  context: StudyContext,
): Promise<Estimate> {
  const brief = { ...context, quick: true };
  return withWarmProtein(protein, MODELS.hydrogens, brief, (slow, slowSettings) =>
    withWarmProtein(protein, MODELS.inertia, brief, async (fast, fastSettings) => {
      const cost = await timeRatio(
        await burstOf(slow, { ...slowSettings, timestep: cartesian.value }),
        await burstOf(fast, { ...fastSettings, timestep: torsion.value }),
        context,
        9,
      );
      const value = (cost.value * torsion.value) / cartesian.value;
      const errors = [cost, torsion, cartesian].map((part) => part.standardError / part.value);
      return { value, standardError: value * Math.hypot(...errors) };
    }),
  );
}

function stepClaim({ name, step }: Model, causeIfDifferent: string): Claim {
  const statement = `Time step at which a leapfrog's δ reaches 0.1, ${name} (fs)`;
  return { statement, paper: step, expect: { near: step, within: 0.3 * step }, causeIfDifferent };
}

const OTHER_PROTEIN = 'The limit is set by the few fastest groups, which differ between proteins and force fields.';
const RARE_COLLISIONS =
  'In torsion space δ stays small until rare hard collisions make the energy jump. The step at which they ' +
  'begin depends on the few worst contacts, and so on the protein, the force field and the starting state.';

export const timeSteps = defineStudy({
  long: true,
  claims: {
    free: stepClaim(MODELS.free, OTHER_PROTEIN),
    hydrogens: stepClaim(MODELS.hydrogens, OTHER_PROTEIN),
    torsions: stepClaim(MODELS.torsions, RARE_COLLISIONS),
    inertia: stepClaim(MODELS.inertia, RARE_COLLISIONS),
    gain: {
      statement:
        'At δ = 0.1 of whole-step energies, ns/day with added inertia over ns/day with bonds to hydrogen fixed',
      paper: 'about 5.5 (Table I)',
      expect: { above: 2 },
      timed: true,
    },
  },
  async measure(context) {
    const protein = await loadProtein(context);
    const free = await longestSteps(protein, MODELS.free, context);
    const hydrogens = await longestSteps(protein, MODELS.hydrogens, context);
    const torsions = await longestSteps(protein, MODELS.torsions, context);
    const inertia = await longestSteps(protein, MODELS.inertia, context);
    return {
      free: free.leapfrog,
      hydrogens: hydrogens.leapfrog,
      torsions: torsions.leapfrog,
      inertia: inertia.leapfrog,
      gain: await speedGain(protein, hydrogens.wholeStep, inertia.wholeStep, context),
    };
  },
});
