import { lineOf } from '../../constraints/bodies/linear-method.ts';
import { largestConstraintError } from '../../constraints/coupled-groups.ts';
import { bodyAt, weighBody } from '../../constraints/rigid-body.ts';
import { Shake } from '../../constraints/shake.ts';
import { momentaOf } from '../../dynamics/velocities.ts';
import type { Settings } from '../../experiment/settings.ts';
import { symmetricEigensystem } from '../../math/dense.ts';
import { RandomSequence } from '../../math/random.ts';
import { mean } from '../../math/statistics.ts';
import { cross, distanceBetween, norm, subtract, type Vector, vectorAt } from '../../math/vector.ts';
import type { LoadedSystem } from '../../model/state.ts';
import { packTerms } from '../../model/terms.ts';
import { chainTerms } from '../../prepare/alkanes.ts';
import { ARGON } from '../../prepare/argon.ts';
import { fillLattice } from '../../prepare/lattice.ts';
import { buildCarbonDioxide } from '../../prepare/rigid-molecules.ts';
import { defineStudy, type StudyContext } from '../lesson.ts';
import { drawTrialStep, gapBetween, limitsFor, solveTrialStep, solveWith } from '../trial-step.ts';
import { sampleRun, seriesOf, withRun } from '../with-run.ts';

const ROD = [
  { mass: 1, at: 0 },
  { mass: 12, at: 0.106 },
  { mass: 14, at: 0.227 },
  { mass: 32, at: 0.385 },
  { mass: 80, at: 0.6 },
];
const IN_VACUUM = { backend: 'reference', nonbonded: 'none', comRemoval: false, constraintMethod: 'linear' } as const;

/** Eight rods of unequal masses and spacings, close enough to collide. */
function buildRods(): LoadedSystem {
  const atoms = ROD.map(({ mass, at }, n) => ({
    ...ARGON.atoms[0],
    name: `X${n + 1}`,
    mass,
    position: [at, 0, 0] as const,
  }));
  const bonds = chainTerms(ROD.length, 2, []).map(({ atoms: [i, j] }) => [i, j] as const);
  const rods = fillLattice('Rods', { name: 'ROD', atoms, bonds, terms: {}, excludedBonds: ROD.length }, 8, 0.35);
  return { ...rods, suggestedSettings: { ...IN_VACUUM, rigid: 'each molecule', minimize: true } };
}

interface Flight {
  /** The momentum and the angular momentum. */
  readonly before: readonly Vector[];
  readonly after: readonly Vector[];
  readonly largestError: number;
  readonly iterations: number;
  /** ps */
  readonly duration: number;
}

/** Starts at 300 K and goes on with the `later` settings. */
function fly(later: Partial<Settings>, steps: number, context: StudyContext): Promise<Flight> {
  return withRun(buildRods(), IN_VACUUM, context, async (simulation, { loaded, settings }) => {
    const momenta = async (): Promise<Vector[]> => momentaOf(loaded.system.masses, (await simulation.snapshot()).state);
    const before = await momenta();
    simulation.update({ ...settings, ...later });
    const samples = await sampleRun(simulation, { steps, interval: 20 }, context);
    return {
      before,
      after: await momenta(),
      largestError: Math.max(...seriesOf(samples, 'constraintError')),
      iterations: Math.max(...seriesOf(samples, 'constraintIterations')),
      duration: simulation.time,
    };
  });
}

export const exactness = defineStudy({
  claims: {
    straight: {
      statement: 'Colliding rods of five unequal atoms, with and without friction: largest relative error of shape',
      paper: 'round-off',
      expect: { below: 1e-12 },
    },
    passes: { statement: 'Passes that a step takes', paper: 1, expect: { below: 1 } },
    momentum: { statement: 'Relative change of the momentum', paper: 'conserved', expect: { below: 1e-9 } },
    angularMomentum: {
      statement: 'Relative change of the angular momentum',
      paper: 'conserved',
      expect: { below: 1e-9 },
    },
    friction: {
      statement: 'Rate at which a friction of 1/ps takes away the angular momentum (1/ps)',
      paper: 'that of the friction alone',
      expect: { near: 1, within: 1e-3 },
    },
  },
  async measure(context) {
    const free = await fly({ thermostat: 'none' }, context.quick ? 2000 : 20_000, context);
    const damped = await fly({ thermostat: 'langevin', temperature: 0, friction: 1 }, 1000, context);
    const [momentum, angularMomentum] = free.before.map((was, n) => norm(subtract(free.after[n], was)) / norm(was));
    return {
      straight: Math.max(free.largestError, damped.largestError),
      passes: Math.max(free.iterations, damped.iterations),
      momentum,
      angularMomentum,
      friction: Math.log(norm(damped.before[1]) / norm(damped.after[1])) / damped.duration,
    };
  },
});

export const oneStep = defineStudy({
  claims: {
    repaired: {
      statement: 'Relative error of shape one step after every atom was knocked 0.1 Å out of place',
      paper: 'corrected in one step',
      expect: { below: 1e-12 },
    },
    shape: { statement: "Distance from SHAPE's step (Å)", paper: 'the same step', expect: { below: 1e-9 } },
  },
  async measure(context) {
    const step = await drawTrialStep(buildRods(), {}, 500, context);
    const random = new RandomSequence(1);
    const knocks = step.before.map(() => (0.01 / Math.sqrt(3)) * random.gaussian());
    const [before, moved] = [step.before, step.moved].map((positions) => positions.map((x, n) => x + knocks[n]));
    const { positions } = solveWith({ ...step, before, moved }, 'linear', 1e-13);
    return { repaired: largestConstraintError(step.set, positions), shape: gapBetween(step, ['linear', 'shape']) };
  },
});

/** The mean distance of the carbons from the line through their oxygens (nm). */
function bendOf(positions: Float64Array): number {
  const heights = Array.from({ length: positions.length / 9 }, (_, molecule) => {
    const [first, carbon, second] = [0, 1, 2].map((atom) => vectorAt(positions, 3 * molecule + atom));
    return norm(cross(subtract(carbon, first), subtract(second, first))) / norm(subtract(second, first));
  });
  return mean(heights);
}

export const distancesFail = defineStudy({
  claims: {
    bend: {
      statement: "CO₂ held by three distances: share of a step's bending that 1,000 sweeps of SHAKE leave",
      paper: 'SHAKE is singular',
      expect: { above: 0.99 },
    },
    stall: {
      statement: 'Relative error at which those sweeps stall, when 1e-12 is asked for',
      paper: 'no convergence',
      expect: { above: 1e-10 },
    },
  },
  async measure(context) {
    const step = await drawTrialStep(buildCarbonDioxide(108), {}, 200, context);
    const sides = (step.set.bodies ?? []).flatMap(({ atoms }) =>
      Array.from(atoms, (atom, n) => [atom, atoms[(n + 1) % 3]]).map(([i, j]) => ({
        atoms: [i, j],
        parameters: [distanceBetween(step.before, i, j)],
      })),
    );
    const shake = new Shake(
      { distances: packTerms(sides), inverseMasses: step.set.inverseMasses },
      limitsFor(step, 1e-12, 1000),
    );
    return { bend: bendOf(solveTrialStep(step, shake)) / bendOf(step.moved), stall: shake.report.residual };
  },
});

export const conditioning = defineStudy({
  claims: {
    condition: {
      statement: 'Condition number of the matrix along the line over N / 2, at worst for N = 4 to 20 equal masses',
      paper: 1,
      expect: { near: 1, within: 1e-9 },
    },
  },
  async measure() {
    const ratios = Array.from({ length: 17 }, (_, n) => n + 4).map((count) => {
      const inverseMasses = new Float64Array(count).fill(1);
      const positions = new Float64Array(3 * count).map((_, n) => (n % 3 === 0 ? 0.05 * n : 0));
      const { along, inner } = lineOf(weighBody(bodyAt([...inverseMasses.keys()], positions), inverseMasses));
      const { values } = symmetricEigensystem(along, inner.length);
      return values[inner.length - 1] / values[0] / (count / 2);
    });
    return { condition: ratios.reduce((worst, ratio) => (Math.abs(ratio - 1) > Math.abs(worst - 1) ? ratio : worst)) };
  },
});
