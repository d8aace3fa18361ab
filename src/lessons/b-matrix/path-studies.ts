import { bMatrixDynamics } from '../../dynamics/b-matrix/b-matrix-dynamics.ts';
import { startInternal } from '../../dynamics/internal/setup.ts';
import { directionBetween, perpendicularTo, spanSkeleton } from '../../dynamics/internal/skeleton.ts';
import type { SetupContext } from '../../dynamics/setup-context.ts';
import { watch } from '../../experiment/record.ts';
import { resolveSettings, type Settings } from '../../experiment/settings.ts';
import { createReferenceForces } from '../../forces/reference-forces.ts';
import { largestDifference } from '../../math/arrays.ts';
import { fitLine, standardDeviation } from '../../math/statistics.ts';
import { cross, dot, scale, type Vector, vectorAt } from '../../math/vector.ts';
import { cloneState, createState, type LoadedSystem } from '../../model/state.ts';
import { alkaneMolecule, buildMolecule } from '../../prepare/alkanes.ts';
import { defineStudy, type StudyContext } from '../lesson.ts';
import { withRun } from '../with-run.ts';

/** fs */
const PATH_DURATION = 200;
const TIMESTEPS = [0.125, 0.25, 0.5, 1];
const ISOLATED = { backend: 'reference', constraints: 'none', thermostat: 'none', stepTolerance: 1e-12 } as const;
const FLEXIBLE = { dynamics: 'b-matrix' } as const;
const FROZEN = { dynamics: 'b-matrix', constraints: 'all-angles' } as const;

/** A flexible alkane in some state at 300 K. */
async function warmAlkane(carbons: number, context: StudyContext): Promise<LoadedSystem> {
  const cold = buildMolecule('Alkane', alkaneMolecule(carbons));
  return withRun(cold, { ...ISOLATED, thermostat: 'langevin', friction: 10, timestep: 1 }, context, async (run) => {
    await run.advance(1000);
    return { ...cold, state: (await run.snapshot()).state };
  });
}

function endOfPath(molecule: LoadedSystem, chosen: Partial<Settings>, context: StudyContext): Promise<Float64Array> {
  return withRun(molecule, { ...ISOLATED, ...chosen }, context, async (simulation, { settings }) => {
    await simulation.advance(PATH_DURATION / settings.timestep);
    return (await simulation.snapshot()).state.positions;
  });
}

/** For each of the time steps, how far apart two methods end, as a share of the distance moved. */
async function gapsBetween(
  molecule: LoadedSystem,
  methods: readonly Partial<Settings>[],
  context: StudyContext,
): Promise<number[]> {
  const gaps: number[] = [];
  for (const timestep of TIMESTEPS) {
    const [first, second] = await Promise.all(methods.map((one) => endOfPath(molecule, { ...one, timestep }, context)));
    gaps.push(largestDifference(first, second) / largestDifference(first, molecule.state.positions));
  }
  return gaps;
}

/** Turns the molecule so that the first axis of its frame points down z, where W of (100) has no inverse. */
function turnToSingularity({ system, state }: LoadedSystem): (vectors: Float64Array) => Float64Array {
  const [[base, second]] = spanSkeleton(system, state.positions, () => false).molecules;
  const z = scale(directionBetween(state.positions, base, second), -1);
  const axes: Vector[] = [perpendicularTo(z), cross(z, perpendicularTo(z)), z];
  return (vectors) => vectors.map((_, n) => dot(axes[n % 3], vectorAt(vectors, Math.floor(n / 3))));
}

export const paths = defineStudy({
  claims: {
    flexible: {
      statement: "Flexible butane: power of the time step with which its path approaches Cartesian dynamics'",
      paper: 'the same motion',
      expect: { near: 2, within: 0.1 },
    },
    frozen: {
      statement:
        "With bonds and angles frozen: gap from the articulated bodies' path after 200 fs, over the distance moved",
      paper: 'the same motion',
      expect: { below: 1e-3 },
    },
    frozenPower: {
      statement: 'Power of the time step with which that gap closes',
      paper: 'the same motion',
      expect: { near: 2, within: 0.1 },
    },
    singular: {
      statement: 'Change of the path when the molecule starts where Euler angles are singular (nm)',
      paper: 'none',
      expect: { below: 1e-10 },
    },
  },
  async measure(context) {
    const butane = await warmAlkane(4, context);
    const flexible = await gapsBetween(butane, [{}, FLEXIBLE], context);
    const frozen = await gapsBetween(butane, [{ ...FROZEN, dynamics: 'torsion' }, FROZEN], context);
    const powerOf = (gaps: number[]): number => fitLine(TIMESTEPS.map(Math.log), gaps.map(Math.log)).slope.value;
    const turn = turnToSingularity(butane);
    const turned = { ...butane, state: createState(turn(butane.state.positions), null, turn(butane.state.velocities)) };
    const [usual, singular] = await Promise.all([butane, turned].map((start) => endOfPath(start, FLEXIBLE, context)));
    return {
      flexible: powerOf(flexible),
      frozen: Math.max(...frozen),
      frozenPower: powerOf(frozen),
      singular: largestDifference(turn(usual), singular),
    };
  },
});

/** Runs for `duration` (fs). Returns std(E) / std(K), and how often the back end was asked for forces. */
async function accuracyAndCost(
  molecule: LoadedSystem,
  chosen: Pick<Settings, 'timestep' | 'fastSteps'>,
  duration: number,
  task: StudyContext,
): Promise<{ delta: number; evaluations: number }> {
  let evaluations = 0;
  const context: SetupContext = {
    backend: 'reference',
    notes: [],
    async createForces(system, { box }, model) {
      const forces = createReferenceForces(system, box, model);
      const evaluate: typeof forces.evaluate = (...request) => {
        evaluations++;
        return forces.evaluate(...request);
      };
      return { ...forces, evaluate };
    },
  };
  const settings = resolveSettings(molecule, { ...ISOLATED, ...FLEXIBLE, stepTolerance: 1e-8, ...chosen });
  const problem = { system: molecule.system, state: cloneState(molecule.state), settings, context };
  const simulation = await startInternal(bMatrixDynamics, problem);
  const plan = { steps: duration / chosen.timestep, interval: 1 };
  const samples = await watch(simulation, plan, task, () => simulation.sample());
  const spreadOf = (name: 'totalEnergy' | 'kineticEnergy'): number =>
    standardDeviation(samples.map((one) => one[name]));
  return { delta: spreadOf('totalEnergy') / spreadOf('kineticEnergy'), evaluations };
}

export const multipleSteps = defineStudy({
  claims: {
    conserved: {
      statement: 'Decane at 6 fs with six fast steps: std(E) / std(K)',
      paper: 'energy is conserved',
      expect: { below: 0.1 },
    },
    gain: {
      statement: 'How many times larger that is at 6 fs without fast steps',
      paper: 'no figure',
      expect: { above: 2 },
    },
    saving: {
      statement: 'Evaluations of the slow forces at a single step of 1 fs, over those at 6 fs',
      paper: 'fewer',
      expect: { above: 5 },
    },
  },
  async measure(context) {
    const decane = await warmAlkane(10, context);
    const duration = context.quick ? 3000 : 30_000;
    const multiple = await accuracyAndCost(decane, { timestep: 6, fastSteps: 6 }, duration, context);
    const long = await accuracyAndCost(decane, { timestep: 6, fastSteps: 1 }, duration, context);
    const short = await accuracyAndCost(decane, { timestep: 1, fastSteps: 1 }, duration, context);
    return {
      conserved: multiple.delta,
      gain: long.delta / multiple.delta,
      saving: short.evaluations / multiple.evaluations,
    };
  },
});
