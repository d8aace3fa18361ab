import { dihedralInDegrees, heavyAtomDihedrals } from '../../analysis/dihedrals.ts';
import { buildClusterTree } from '../../dynamics/articulated/cluster-tree.ts';
import { FixmanGradient } from '../../dynamics/articulated/fixman.ts';
import { advanceCoordinates, Pose } from '../../dynamics/articulated/pose.ts';
import { Riccati } from '../../dynamics/articulated/riccati.ts';
import { HeldGeometry } from '../../dynamics/internal/held-geometry.ts';
import { watch } from '../../experiment/record.ts';
import { DEFAULT_SETTINGS } from '../../experiment/settings.ts';
import { innerProduct, largestDifference } from '../../math/arrays.ts';
import { logDeterminant } from '../../math/dense.ts';
import { blockEstimate, type Estimate, mean } from '../../math/statistics.ts';
import { reportProgress } from '../../model/task.ts';
import { RADIANS_PER_DEGREE } from '../../model/units.ts';
import { buildMolecule } from '../../prepare/alkanes.ts';
import { buildFourBeadGas, fourBeadChain } from '../../prepare/four-beads.ts';
import { DenseDynamics } from '../articulated-body/dense-dynamics.ts';
import { type SampleTree, sampleBranchedTree } from '../articulated-body/sample-trees.ts';
import { type Claim, defineStudy, type StudyContext } from '../lesson.ts';
import { withRun } from '../with-run.ts';

const WIDEST_NUDGE = 0.128;
const HALVINGS = 8;
const GRID_POINTS = 72;

/**
 * Central differences taken to a step of zero (Ridders 1982). No one step will do: a short bond needs a short one, and
 * a nearly straight cluster, which leaves the potential only nine digits, a long one. So the entry of the table is taken
 * whose error looks least, from its neighbour and from the round-off `noise` of the function.
 */
function extrapolated(slopeOver: (step: number) => number, noise: number): number {
  let best = { value: Number.NaN, spread: Number.POSITIVE_INFINITY };
  let wider: number[] = [];
  for (let halving = 0; halving <= HALVINGS; halving++) {
    const step = WIDEST_NUDGE / 2 ** halving;
    const row = [slopeOver(step)];
    for (const [order, before] of wider.entries()) {
      const value = row[order] + (row[order] - before) / (4 ** (order + 1) - 1);
      const spread = Math.abs(value - before) + noise / step;
      if (spread < best.spread) best = { value, spread };
      row.push(value);
    }
    wider = row;
  }
  return best.value;
}

/** Of the potential and of the largest torque, in units of kT. */
export function fixmanErrors({ tree, masses, coordinates }: SampleTree): { potential: number; torque: number } {
  const size = tree.linkCount;
  const riccati = new Riccati(new Pose(tree));
  const [gradient, nudged] = [new Float64Array(size), new Float64Array(size)];
  const potentialAt = (link: number, shift: number): number => {
    const direction = nudged.map((_, n) => Number(n === link));
    advanceCoordinates(tree, coordinates, direction, shift, nudged);
    riccati.factorAt(nudged);
    return riccati.logDeterminant() / 2;
  };
  const slopeOver = (link: number, step: number): number =>
    (potentialAt(link, step) - potentialAt(link, -step)) / (2 * step);
  // Moving the whole tree changes the potential by round-off alone.
  const noise = Math.max(...[1, 2, 3, 4].map((shift) => Math.abs(potentialAt(0, shift / 100) - potentialAt(0, 0))));
  const numerical = gradient.map((_, link) => extrapolated((step) => slopeOver(link, step), noise));
  riccati.factorAt(coordinates);
  new FixmanGradient(riccati).compute(gradient);
  const dense = logDeterminant(new DenseDynamics(tree, masses, coordinates).massMatrix, size);
  return { potential: Math.abs(riccati.logDeterminant() - dense) / 2, torque: largestDifference(gradient, numerical) };
}

export const exactness = defineStudy({
  claims: {
    potential: {
      statement: 'Largest difference of the potential from half the log-determinant of the dense mass matrix (kT)',
      paper: 'none (4.20)',
      expect: { below: 1e-9 },
    },
    torque: {
      statement: "Largest difference of the torque from the potential's numerical gradient, on branched trees (kT)",
      paper: 'none (4.18)',
      expect: { below: 1e-7 },
    },
  },
  async measure(context) {
    const trees = context.quick ? 10 : 100;
    const worst = { potential: 0, torque: 0 };
    for (let seed = 0; seed < trees; seed++) {
      await reportProgress(context, 'Differentiating', seed / trees);
      const { potential, torque } = fixmanErrors(sampleBranchedTree(5 + (seed % 15), seed));
      worst.potential = Math.max(worst.potential, potential);
      worst.torque = Math.max(worst.torque, torque);
    }
    return worst;
  },
});

/** The square root of the determinant of the four-bead chain's dense mass matrix. */
export function metricWeight(dihedral: number): number {
  const { system, state } = buildMolecule('Four beads', fourBeadChain(dihedral));
  const { tree } = buildClusterTree(
    system,
    state.positions,
    new HeldGeometry(system, DEFAULT_SETTINGS),
    DEFAULT_SETTINGS,
  );
  const { massMatrix } = new DenseDynamics(tree, system.masses, new Float64Array(tree.linkCount));
  return Math.exp(logDeterminant(massMatrix, tree.linkCount) / 2);
}

/** The mean of cos(order phi) under that weight. */
function metricMoment(order: number): number {
  const angles = Array.from({ length: GRID_POINTS }, (_, n) => (2 * Math.PI * n) / GRID_POINTS);
  const weights = angles.map(metricWeight);
  const cosines = angles.map((angle) => Math.cos(order * angle));
  return innerProduct(weights, cosines) / (GRID_POINTS * mean(weights));
}

/** The means of cos(phi) and cos(2 phi): the lean towards trans, and the two humps. */
export async function sampleMoments(fixman: boolean, steps: number, context: StudyContext): Promise<Estimate[]> {
  const gas = buildFourBeadGas(32);
  const quartets = heavyAtomDihedrals(gas.system.topology);
  const settings = { dynamics: 'torsion', fixman, timestep: 25, friction: 2, backend: 'reference' } as const;
  const frames = await withRun(gas, settings, context, async (simulation) => {
    await simulation.advance(200);
    return watch(simulation, { steps, interval: 5, stage: 'Sampling' }, context, async () => {
      const { positions } = await simulation.readFrame();
      return quartets.map((quartet) => dihedralInDegrees(positions, quartet) * RADIANS_PER_DEGREE);
    });
  });
  return [1, 2].map((order) =>
    blockEstimate(
      frames.map((angles) => mean(angles.map((angle) => Math.cos(order * angle)))),
      mean,
      20,
    ),
  );
}

const MOMENT_TOLERANCE = 0.01;

function momentClaim(statement: string, paper: string, near: number): Claim {
  return { statement: `Four beads with right angles: ${statement}`, paper, expect: { near, within: MOMENT_TOLERANCE } };
}

export const statistics = defineStudy({
  long: true,
  claims: {
    biasedFirst: momentClaim('mean cos φ without the correction', 'as under sqrt(det M)', metricMoment(1)),
    biasedSecond: momentClaim('mean cos 2φ without the correction', 'as under sqrt(det M)', metricMoment(2)),
    correctedFirst: momentClaim('mean cos φ with the correction', 'a flat distribution', 0),
    correctedSecond: momentClaim('mean cos 2φ with the correction', 'a flat distribution', 0),
  },
  async measure(context) {
    const steps = context.quick ? 10_000 : 60_000;
    const [biasedFirst, biasedSecond] = await sampleMoments(false, steps, context);
    const [correctedFirst, correctedSecond] = await sampleMoments(true, steps, context);
    return { biasedFirst, biasedSecond, correctedFirst, correctedSecond };
  },
});
