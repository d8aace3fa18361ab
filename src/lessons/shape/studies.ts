import { superposedRmsd } from '../../analysis/superposition.ts';
import { Shape } from '../../constraints/bodies/shape.ts';
import { bodyAt } from '../../constraints/rigid-body.ts';
import { selectBodies } from '../../constraints/select-bodies.ts';
import { watch } from '../../experiment/record.ts';
import type { Settings } from '../../experiment/settings.ts';
import { RandomSequence } from '../../math/random.ts';
import { blockEstimate, estimateMean, fitLine, mean } from '../../math/statistics.ts';
import type { LoadedSystem } from '../../model/state.ts';
import { packTerms } from '../../model/terms.ts';
import { KJ_PER_KCAL, NM_PER_ANGSTROM } from '../../model/units.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { defineStudy, type StudyContext } from '../lesson.ts';
import { timeRatio } from '../time-ratio.ts';
import { drawTrialStep, gapBetween, solveWith, stepsByGroup } from '../trial-step.ts';
import { samplesOf, seriesOf, warmedUp, withRun } from '../with-run.ts';

/** As in the paper: 1 fs, no thermostat, and nothing held but the bodies. */
const PAPER = {
  timestep: 1,
  thermostat: 'none',
  constraints: 'none',
  constraintMethod: 'shape',
  constraintTolerance: 1e-7,
} as const;

export const water = defineStudy({
  claims: {
    gap: {
      statement: "Water: distance from SHAKE's converged step (Å)",
      paper: 'the same step',
      expect: { below: 1e-9 },
    },
    iterations: {
      statement: 'Water: iterations for each body, with the exact derivative in place of (26)',
      paper: 3,
      expect: { near: 3, within: 0.5 },
    },
  },
  async measure(context) {
    const step = await drawTrialStep(await buildPreset('water'), { timestep: PAPER.timestep }, 100, context);
    const counts = stepsByGroup(step).map(
      (molecule) => solveWith(molecule, 'shape', PAPER.constraintTolerance).iterations,
    );
    return { gap: gapBetween(step, ['shape', 'shake']), iterations: estimateMean(counts) };
  },
});

/** The largest RMSD (Å) that any body reaches from its starting shape. */
function largestRmsd(loaded: LoadedSystem, chosen: Partial<Settings>, context: StudyContext): Promise<number> {
  return withRun(loaded, { ...PAPER, ...chosen }, context, async (simulation, { settings }) => {
    const bodies = selectBodies(simulation.topology, settings.rigid).map((atoms) => Int32Array.from(atoms));
    const start = (await simulation.snapshot()).state.positions;
    const seen = await watch(simulation, { steps: context.quick ? 200 : 2000, interval: 20 }, context, async () => {
      const { positions } = (await simulation.snapshot()).state;
      return Math.max(...bodies.map((atoms) => superposedRmsd(atoms, start, positions)));
    });
    return Math.max(...seen) / NM_PER_ANGSTROM;
  });
}

export const rigidParts = defineStudy({
  claims: {
    rmsd: {
      statement: 'Villin with a rigid tryptophan side chain and a rigid proline: their largest RMSD (Å)',
      paper: '2.3e-7 and 2.8e-7',
      expect: { below: 1e-6 },
    },
  },
  async measure(context) {
    const rigid = 'each side chain in resname TRP; each residue in resname PRO';
    return { rmsd: await largestRmsd(await buildPreset('villin', context), { rigid }, context) };
  },
});

export const peptidePlanes = defineStudy({
  claims: {
    rounds: {
      statement: 'Eight peptide planes that share their alpha carbons: rounds of the outer loop for 1e-7',
      paper: 18.1,
      expect: { below: 27 },
    },
    rmsd: { statement: 'Largest RMSD of a plane (Å)', paper: 'rigid', expect: { below: 1e-6 } },
    drift: {
      statement: 'Drift of the total energy (kcal/mol/ps)',
      paper: '0.0034, with 290 waters',
      expect: { near: 0, within: 0.0034 },
    },
  },
  async measure(context) {
    const warming = { constraints: 'none', timestep: 1, friction: 20 } as const;
    const peptide = await warmedUp(await buildPreset('rigid-planes', context), warming, 1000, context);
    const samples = await samplesOf(peptide, PAPER, { steps: context.quick ? 5000 : 50_000, interval: 10 }, context);
    // Means over blocks, whose scatter about the line is independent where that of single samples is not.
    const blocks = Array.from({ length: 10 }, (_, n) =>
      samples.slice((n * samples.length) / 10, ((n + 1) * samples.length) / 10),
    );
    const [times, energies] = (['time', 'totalEnergy'] as const).map((name) =>
      blocks.map((block) => mean(seriesOf(block, name))),
    );
    return {
      rounds: blockEstimate(seriesOf(samples, 'constraintIterations')),
      rmsd: await largestRmsd(peptide, {}, context),
      drift: fitLine(
        times,
        energies.map((energy) => energy / KJ_PER_KCAL),
      ).slope,
    };
  },
});

/** Both stages of a step for one body of so many atoms. */
function stepOfBody(atomCount: number): () => void {
  const random = new RandomSequence(atomCount);
  const before = new Float64Array(3 * atomCount).map(() => random.gaussian());
  const inverseMasses = new Float64Array(atomCount).fill(0.1);
  const set = { distances: packTerms([]), bodies: [bodyAt([...inverseMasses.keys()], before)], inverseMasses };
  const solver = new Shape(set, { tolerance: 1e-7, maxIterations: 100, timestep: 1e-3 });
  const [moved, values] = [before.map((x) => x + 1e-3 * random.gaussian()), before.slice()];
  return () => {
    values.set(moved);
    solver.projectPositions(before, values);
    solver.projectVelocities(before, values);
  };
}

export const cost = defineStudy({
  claims: {
    ratio: {
      statement: 'Time for a body of 10,000 atoms over that for one of 1,000',
      paper: 'in proportion to the atoms',
      expect: { near: 10, within: 2 },
      timed: true,
    },
  },
  measure: async (context) => ({ ratio: await timeRatio(stepOfBody(10_000), stepOfBody(1000), context) }),
});
