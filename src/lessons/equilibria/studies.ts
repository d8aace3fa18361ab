import { massActionError, solveEquilibrium } from '../../equilibria/equilibrium.ts';
import { EXAMPLES } from '../../equilibria/examples.ts';
import { fitConstants } from '../../equilibria/fit/fit.ts';
import { readMeasurements } from '../../equilibria/fit/measurements.ts';
import { balanceError, randomChemistry } from '../../equilibria/random-chemistry.ts';
import { parseReactions } from '../../equilibria/text/read.ts';
import { readNumberTable } from '../../formats/number-table.ts';
import { estimateMean, mean } from '../../math/statistics.ts';
import { reportProgress } from '../../model/task.ts';
import { type Claim, defineStudy, type Measurement, type StudyContext } from '../lesson.ts';

const RANDOM_SYSTEMS = 1000;

export const convergence = defineStudy({
  claims: {
    balances: {
      statement: 'Worst relative error of a balance in 1,000 random systems with log K from −40 to 40',
      paper: 'global convergence is very good',
      expect: { below: 1e-10 },
    },
    massAction: {
      statement: 'Worst error of any log K in the same systems',
      paper: 'iterates to 1e-4',
      expect: { below: 1e-10 },
    },
  },
  async measure(context) {
    let [balances, massAction] = [0, 0];
    for (let seed = 0; seed < RANDOM_SYSTEMS; seed++) {
      await reportProgress(context, 'Solving random systems', seed / RANDOM_SYSTEMS);
      const system = randomChemistry(seed);
      for (const method of ['II', 'III'] as const) {
        const state = solveEquilibrium({ ...system.chemistry, method });
        balances = Math.max(balances, balanceError(system, state.concentrations));
        massAction = Math.max(massAction, massActionError(system.chemistry, state));
      }
    }
    return { balances, massAction };
  },
});

const recovers = (source: string): Claim => ({
  statement: `Constants fitted to noisy ${source}: RMS distance from the true values, in the fit's own standard errors`,
  paper: 'least squares with analytic derivatives finds the constants',
  expect: { near: 1, within: 0.2 },
});

export const recovery = defineStudy({
  claims: { potentials: recovers('potentials'), absorbances: recovers('absorbances') },
  measure: async (context) => ({
    potentials: await distanceFromTruth('glycine', context),
    absorbances: await distanceFromTruth('indicator', context),
  }),
});

/** Near 1 if the fit has no bias and its standard errors are honest. Each titration has noise of its own. */
async function distanceFromTruth(name: 'glycine' | 'indicator', context: StudyContext): Promise<Measurement> {
  const { text, data } = EXAMPLES[name];
  const { chemistry } = parseReactions(text, name);
  const titrations = context.quick ? 40 : 400;
  const squares: number[] = [];
  for (let seed = 0; seed < titrations; seed++) {
    await reportProgress(context, `Fitting titrations of ${name}`, seed / titrations);
    const { constants } = await fitConstants(
      chemistry,
      readMeasurements(readNumberTable(data.simulate(seed)), chemistry),
    );
    squares.push(mean(constants.map(({ value, standardError }, k) => ((value - data.logK[k]) / standardError) ** 2)));
  }
  const { value, standardError } = estimateMean(squares);
  return { value: Math.sqrt(value), standardError: standardError / (2 * Math.sqrt(value)) };
}
