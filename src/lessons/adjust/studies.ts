import type { ConstraintMethodName } from '../../constraints/parameters.ts';
import { momentaOf } from '../../dynamics/velocities.ts';
import { largestDifference } from '../../math/arrays.ts';
import { estimateMean, mean, standardDeviation } from '../../math/statistics.ts';
import { norm, vectorAt } from '../../math/vector.ts';
import { reportProgress } from '../../model/task.ts';
import { NM_PER_ANGSTROM } from '../../model/units.ts';
import { defineStudy, type Study, type StudyContext } from '../lesson.ts';
import { solveWith, stepsByGroup, type TrialStep } from '../trial-step.ts';
import { IonicWater } from './ionic-water.ts';

const METHODS = ['matrix', 'adjust-2a', 'adjust-2b'] as const;
/** The paper's DEPS. */
const TOLERANCE = 1e-9;

interface Run {
  readonly drop: IonicWater;
  readonly energies: readonly { readonly kinetic: number; readonly potential: number }[];
}

async function run(
  method: ConstraintMethodName,
  tolerance: number,
  steps: number,
  context: StudyContext,
): Promise<Run> {
  const drop = new IonicWater(method, tolerance);
  const energies = [];
  for (let step = 0; step < steps; step++) {
    await reportProgress(context, 'Running', step / steps);
    energies.push(drop.step());
  }
  return { drop, energies };
}

/** The total momentum and angular momentum, which start at zero, over the sums of the atoms' own. */
function strayMomenta({ system: { masses }, state }: IonicWater): number[] {
  const sizes = Array.from(masses, (mass, atom) => mass * norm(vectorAt(state.velocities, atom)));
  const scales = [sizes, sizes.map((size, atom) => size * norm(vectorAt(state.positions, atom)))];
  return momentaOf(masses, state).map((total, n) => norm(total) / (masses.length * mean(scales[n])));
}

export const agreement = defineStudy({
  claims: {
    positions: {
      statement: 'Largest difference between the positions of methods I, IIa and IIb after 100 converged steps (Å)',
      paper: 'the same positions',
      expect: { below: 1e-9 },
    },
    energy: {
      statement: 'Fluctuation of the total energy over that of the kinetic energy, for the worst method',
      paper: 'conserved',
      expect: { below: 0.01 },
    },
    momentum: { statement: 'Relative change of the momentum', paper: 'conserved', expect: { below: 1e-10 } },
    angularMomentum: {
      statement: 'Relative change of the angular momentum',
      paper: 'conserved',
      expect: { below: 1e-10 },
    },
  },
  async measure(context) {
    const [ends, runs]: [Float64Array[], Run[]] = [[], []];
    for (const method of METHODS) {
      ends.push((await run(method, 1e-13, 100, context)).drop.state.positions);
      runs.push(await run(method, TOLERANCE, context.quick ? 300 : 3000, context));
    }
    const fluctuations = runs.map(
      ({ energies }) =>
        standardDeviation(energies.map(({ kinetic, potential }) => kinetic + potential)) /
        standardDeviation(energies.map(({ kinetic }) => kinetic)),
    );
    const strays = runs.map(({ drop }) => strayMomenta(drop));
    return {
      positions: Math.max(...ends.map((end, n) => largestDifference(end, ends[(n + 1) % 3]))) / NM_PER_ANGSTROM,
      energy: Math.max(...fluctuations),
      momentum: Math.max(...strays.map(([linear]) => linear)),
      angularMomentum: Math.max(...strays.map(([, angular]) => angular)),
    };
  },
});

/** For each molecule, the iterations of methods I, IIa and IIb. */
function iterationsOn(step: TrialStep): number[][] {
  return stepsByGroup(step).map((molecule) =>
    METHODS.map((method) => solveWith(molecule, method, TOLERANCE).iterations),
  );
}

/**
 * The paper does not say on which displacement it counted. `stretch` lengthens the step, which `which` says in words.
 */
function convergenceOn(which: string, stretch: number): Study {
  return defineStudy({
    claims: {
      newton: {
        statement: `${which}: iterations to 1e-9 that IIb takes more than IIa, on average over the molecules`,
        paper: '5 against 4',
        expect: { above: 0 },
      },
      length: {
        statement: `${which}: iterations to 1e-9 that I takes more than IIb`,
        paper: '10 against 5',
        expect: { above: 0.01 },
      },
    },
    async measure(context) {
      const { drop } = await run('adjust-2b', TOLERANCE, 300, context);
      const counts = iterationsOn(drop.trialStep(stretch));
      return {
        newton: estimateMean(counts.map(([, newton, chord]) => chord - newton)),
        length: estimateMean(counts.map(([square, , chord]) => square - chord)),
      };
    },
  });
}

export const convergence = [
  convergenceOn('One step of 0.3 fs', 1),
  convergenceOn('A step of 6 fs, where I takes about nine', 20),
];
