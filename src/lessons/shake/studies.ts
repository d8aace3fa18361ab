import { innerProduct } from '../../math/arrays.ts';
import { fitLine } from '../../math/statistics.ts';
import { alkaneMolecule, buildMolecule } from '../../prepare/alkanes.ts';
import { buildPreset } from '../../prepare/presets.ts';
import { defineStudy } from '../lesson.ts';
import { drawTrialStep, solveWith } from '../trial-step.ts';
import { sampleRun, warmedUp, withRun } from '../with-run.ts';

const TOLERANCE = 1e-10;
const WARMING = { friction: 10 };
/** 156 fs at 1.95 fs. */
const PATH_STEPS = 80;

/** The root mean square distance between corresponding atoms: equations (4.1) and (4.2). */
function rmsDistance(first: Float64Array, second: Float64Array): number {
  const difference = first.map((x, n) => x - second[n]);
  return Math.sqrt((3 * innerProduct(difference, difference)) / difference.length);
}

export const twoMethods = defineStudy({
  claims: {
    sameStep: {
      statement:
        "Butane: RMS distance of SHAKE's step from the matrix method's, over the largest error of length allowed",
      paper: 'within the tolerance',
      expect: { below: 1 },
    },
    iterations: {
      statement: 'Butane: iterations of the matrix method to 1e-10 of the displacement, in the slowest molecule',
      paper: '3 or 4',
      expect: { near: 3.5, within: 0.5 },
    },
  },
  async measure(context) {
    const step = await drawTrialStep(await buildPreset('butane'), WARMING, context.quick ? 500 : 5000, context);
    const [swept, solved] = [solveWith(step, 'shake', TOLERANCE), solveWith(step, 'matrix', TOLERANCE)];
    const longest = Math.max(...step.set.distances.parameters);
    // The paper counts to "a relative discrepancy in the displacements", where our tolerance is relative to lengths.
    const ofDisplacement = (TOLERANCE * rmsDistance(step.moved, step.before)) / longest;
    return {
      sameStep: rmsDistance(swept.positions, solved.positions) / (TOLERANCE * longest),
      iterations: solveWith(step, 'matrix', ofDisplacement).iterations,
    };
  },
});

export const sweeps = defineStudy({
  claims: {
    power: {
      statement: "Decane: power of the number of digits gained with which SHAKE's iterations grow",
      paper: 1,
      expect: { near: 1, within: 0.1 },
    },
  },
  async measure(context) {
    const decane = buildMolecule('Decane', alkaneMolecule(10, { rigidAngles: true }));
    const step = await drawTrialStep(decane, { ...WARMING, timestep: 4 }, 1000, context);
    const [first, ...counts] = [6, 7, 8, 9, 10, 11, 12].map(
      (digits) => solveWith(step, 'shake', 10 ** -digits).iterations,
    );
    const gained = counts.map((_, n) => Math.log(n + 1));
    return {
      power: fitLine(
        gained,
        counts.map((count) => Math.log(count - first)),
      ).slope,
    };
  },
});

export const generalisedCoordinates = defineStudy({
  claims: {
    gap: {
      statement: 'Butane after 156 fs: distance from the path in generalised coordinates, over the distance moved',
      paper: 2e-4,
      expect: { below: 1e-3 },
    },
  },
  async measure(context) {
    const liquid = await warmedUp(await buildPreset('butane'), WARMING, context.quick ? 500 : 5000, context);
    const exact = {
      backend: 'reference',
      thermostat: 'none',
      constraintTolerance: TOLERANCE,
      stepTolerance: TOLERANCE,
    } as const;
    const endBy = (dynamics: 'cartesian' | 'torsion'): Promise<Float64Array> =>
      withRun(
        liquid,
        { ...exact, dynamics, constraintMethod: dynamics === 'cartesian' ? 'matrix' : 'auto' },
        context,
        async (simulation) => {
          await sampleRun(simulation, { steps: PATH_STEPS, interval: PATH_STEPS }, context);
          return (await simulation.snapshot()).state.positions;
        },
      );
    const generalised = await endBy('torsion');
    return {
      gap: rmsDistance(await endBy('cartesian'), generalised) / rmsDistance(generalised, liquid.state.positions),
    };
  },
});
