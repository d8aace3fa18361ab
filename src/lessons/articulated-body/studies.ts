import { AccelerationSolver } from '../../dynamics/articulated/accelerations.ts';
import { largestDifference } from '../../math/arrays.ts';
import { fitLine } from '../../math/statistics.ts';
import { reportProgress } from '../../model/task.ts';
import { defineStudy } from '../lesson.ts';
import { timeRatio } from '../time-ratio.ts';
import { compositeBodySolver, DenseDynamics } from './dense-dynamics.ts';
import { type SampleTree, sampleBranchedTree, sampleChain } from './sample-trees.ts';

const CHAIN_LENGTHS = [100, 316, 1000, 3162, 10_000];

/** The largest error of an acceleration, over the largest acceleration. */
export function errorAgainstDenseSolve(sample: SampleTree): number {
  const { tree, masses, coordinates } = sample;
  const recursive = new Float64Array(tree.linkCount);
  new AccelerationSolver(tree).solve(sample, recursive);
  const dense = new DenseDynamics(tree, masses, coordinates).accelerations(sample);
  return largestDifference(recursive, dense) / Math.max(...dense.map(Math.abs));
}

/** One solve, from coordinates to accelerations, to be timed. */
function recursiveSolveOf(sample: SampleTree): () => void {
  const solver = new AccelerationSolver(sample.tree);
  const accelerations = new Float64Array(sample.tree.linkCount);
  return () => solver.solve(sample, accelerations);
}

export const accuracy = defineStudy({
  claims: {
    error: {
      statement: 'Largest relative difference from a dense solve, on random trees with every type of hinge',
      paper: 'the same accelerations',
      expect: { below: 1e-9 },
    },
  },
  async measure(context) {
    const trees = context.quick ? 10 : 100;
    let error = 0;
    for (let seed = 0; seed < trees; seed++) {
      await reportProgress(context, 'Solving', seed / trees);
      error = Math.max(error, errorAgainstDenseSolve(sampleBranchedTree(10 + (seed % 30), seed)));
    }
    return { error };
  },
});

export const speed = defineStudy({
  claims: {
    exponent: {
      statement: 'Power of the number of hinges with which the time grows, from 100 to 10,000',
      paper: 1,
      expect: { below: 1.15 },
      timed: true,
    },
    gain: {
      statement: "A dense solve's time over the recursion's, at 800 degrees of freedom",
      paper: '450, by counting operations',
      expect: { above: 100 },
      timed: true,
    },
  },
  async measure(context) {
    const rounds = context.quick ? 7 : 25;
    const solves = CHAIN_LENGTHS.map((hinges) => recursiveSolveOf(sampleChain(hinges)));
    const logTimes: number[] = [];
    for (const solve of solves) logTimes.push(Math.log((await timeRatio(solve, solves[2], context, rounds)).value));
    const chain = sampleChain(800 - 6);
    const [dense, accelerations] = [compositeBodySolver(chain.tree), new Float64Array(chain.tree.linkCount)];
    return {
      exponent: fitLine(CHAIN_LENGTHS.map(Math.log), logTimes).slope,
      gain: await timeRatio(() => dense(chain, accelerations), recursiveSolveOf(chain), context, rounds),
    };
  },
});
