import { Settle } from '../../constraints/settle.ts';
import { Shake } from '../../constraints/shake.ts';
import type { ConstraintSet, ConstraintSolver } from '../../constraints/solver.ts';
import { largestDifference } from '../../math/arrays.ts';
import { fitLine } from '../../math/statistics.ts';
import { dot, norm, normalize, subtract, vectorAt } from '../../math/vector.ts';
import type { LoadedSystem } from '../../model/state.ts';
import { listTerms } from '../../model/terms.ts';
import { NM_PER_ANGSTROM } from '../../model/units.ts';
import { buildWaterBox } from '../../prepare/water-box.ts';
import { defineStudy, type StudyContext } from '../lesson.ts';
import { timeRatio } from '../time-ratio.ts';
import { drawTrialStep, limitsFor, solveTrialStep, type TrialStep } from '../trial-step.ts';

const DEUTERIUM_MASS = 2.014;
/** The paper's tolerances are in angstrom and ours are relative; a bond of water is about 1 angstrom long. */
const TOLERANCES = [1e-7, 1e-6, 1e-5, 1e-4, 5e-4];

/** As in the paper: 300 K, 1 fs, a cutoff of 0.8 nm. */
function stepOf(water: LoadedSystem, context: StudyContext): Promise<TrialStep> {
  const settings = {
    nonbonded: 'reaction-field',
    cutoff: 0.8,
    timestep: 1,
    friction: 10,
    constraintMethod: 'settle',
  } as const;
  return drawTrialStep(water, settings, context.quick ? 100 : 2000, context);
}

/** Both stages of a step. */
function solveBoth(step: TrialStep, solver: ConstraintSolver): { positions: Float64Array; velocities: Float64Array } {
  const positions = solveTrialStep(step, solver);
  const velocities = step.velocities.slice();
  solver.projectVelocities(positions, velocities);
  return { positions, velocities };
}

/** The largest error of a length (nm) and of its rate of change (nm/ps). */
function errorsOf(
  { distances }: ConstraintSet,
  { positions, velocities }: ReturnType<typeof solveBoth>,
): { length: number; rate: number } {
  const errors = listTerms('fixedDistances', distances).map(({ atoms: [i, j], parameters: [length] }) => {
    const bond = subtract(vectorAt(positions, j), vectorAt(positions, i));
    return [norm(bond) - length, dot(normalize(bond), subtract(vectorAt(velocities, j), vectorAt(velocities, i)))].map(
      Math.abs,
    );
  });
  return { length: Math.max(...errors.map(([length]) => length)), rate: Math.max(...errors.map(([, rate]) => rate)) };
}

export const accuracy = defineStudy({
  claims: {
    lengths: {
      statement: 'Largest error of a bond length after SETTLE (Å)',
      paper: 'under 1e-9',
      expect: { below: 1e-9 },
    },
    rates: {
      statement: 'Largest velocity along a bond after SETTLE, times the time step (Å)',
      paper: 'under 1e-9',
      expect: { below: 1e-9 },
    },
    approach: {
      statement: "Power of its tolerance with which RATTLE's step approaches SETTLE's",
      paper: '1 (Table II)',
      expect: { near: 1, within: 0.1 },
    },
  },
  async measure(context) {
    const step = await stepOf(await buildWaterBox('tip3p', 216), context);
    const settled = solveBoth(step, new Settle(step.set));
    const errors = errorsOf(step.set, settled);
    const gaps = TOLERANCES.map((tolerance) => {
      const rattled = solveTrialStep(step, new Shake(step.set, limitsFor(step, tolerance)));
      return Math.hypot(...rattled.map((x, n) => x - settled.positions[n]));
    });
    return {
      lengths: errors.length / NM_PER_ANGSTROM,
      rates: (errors.rate * step.timestep) / NM_PER_ANGSTROM,
      approach: fitLine(TOLERANCES.map(Math.log), gaps.map(Math.log)).slope,
    };
  },
});

export const otherWaters = defineStudy({
  claims: {
    semiHeavy: {
      statement: "Semi-heavy water (HOD): distance from RATTLE's converged step (Å)",
      paper: 'the same step',
      expect: { below: 1e-9 },
    },
    fourSite: {
      statement: "Four-site water: distance from RATTLE's converged step (Å)",
      paper: 'the same step',
      expect: { below: 1e-9 },
    },
  },
  async measure(context) {
    const gapIn = async (water: LoadedSystem): Promise<number> => {
      const step = await stepOf(water, context);
      const rattled = solveTrialStep(step, new Shake(step.set, limitsFor(step, 1e-13)));
      return largestDifference(solveTrialStep(step, new Settle(step.set)), rattled) / NM_PER_ANGSTROM;
    };
    const light = await buildWaterBox('tip3p', 216);
    const masses = light.system.masses.map((mass, atom) => (atom % 3 === 2 ? DEUTERIUM_MASS : mass));
    return {
      semiHeavy: await gapIn({ ...light, system: { ...light.system, masses } }),
      fourSite: await gapIn(await buildWaterBox('tip4pew', 216)),
    };
  },
});

export const speed = defineStudy({
  claims: {
    ratio: {
      statement: "RATTLE's time at a tolerance of 1e-5 Å over SETTLE's",
      paper: '7 to 9',
      expect: { above: 3 },
      timed: true,
    },
  },
  async measure(context) {
    const step = await stepOf(await buildWaterBox('tip3p', 216), context);
    const [positions, velocities] = [step.moved.slice(), step.velocities.slice()];
    const solveWith = (solver: ConstraintSolver) => (): void => {
      positions.set(step.moved);
      velocities.set(step.velocities);
      solver.projectPositions(step.before, positions);
      solver.projectVelocities(positions, velocities);
    };
    return {
      ratio: await timeRatio(
        solveWith(new Shake(step.set, limitsFor(step, 1e-5))),
        solveWith(new Settle(step.set)),
        context,
      ),
    };
  },
});
