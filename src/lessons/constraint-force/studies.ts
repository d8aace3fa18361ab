import { chooseConstraints } from '../../constraints/choose-constraints.ts';
import { ConstraintForce, type ConstraintForceVariant } from '../../constraints/constraint-force.ts';
import { coupledGroupsOf, largestConstraintError } from '../../constraints/coupled-groups.ts';
import { couplingSpectrum } from '../../constraints/coupling-spectrum.ts';
import type { SolverLimits } from '../../constraints/solver.ts';
import { DEFAULT_SETTINGS } from '../../experiment/settings.ts';
import { largestDifference } from '../../math/arrays.ts';
import { fitLine } from '../../math/statistics.ts';
import type { LoadedSystem } from '../../model/state.ts';
import { alkaneMolecule, buildAlkaneLiquid, buildMolecule } from '../../prepare/alkanes.ts';
import { buildWalledTetramers } from '../../prepare/walled-tetramers.ts';
import { type Claim, defineStudy } from '../lesson.ts';
import { drawTrialStep, limitsFor, solveTrialStep, type TrialStep } from '../trial-step.ts';

const ROUND_OFF = 1e-12;

/** Solves a trial step from cold: no multipliers are carried over. */
function solve(
  step: TrialStep,
  limits: SolverLimits,
  order: ConstraintForceVariant['order'],
  approximate = false,
): Float64Array {
  return solveTrialStep(step, new ConstraintForce(step.set, limits, { order, approximate, warmStart: false }));
}

const rigidAlkane = (carbons: number): LoadedSystem =>
  buildMolecule('Alkane', alkaneMolecule(carbons, { rigidAngles: true }));

export const diatomic = defineStudy({
  claims: {
    onePass: {
      statement: 'Diatomics: relative error of the bond after a single pass',
      paper: 'exact',
      expect: { below: ROUND_OFF },
    },
  },
  async measure(context) {
    const ethane = buildAlkaneLiquid('Ethane', alkaneMolecule(2), 108, 0.54);
    const step = await drawTrialStep(ethane, { constraints: 'all-bonds', timestep: 10 }, 100, context);
    return { onePass: largestConstraintError(step.set, solve(step, limitsFor(step, 0, 1), 'forward')) };
  },
});

export const sweeps = defineStudy({
  claims: {
    decay: {
      statement: 'Powers of ten by which the largest correction falls in ten sweeps',
      paper: 'about 2',
      expect: { near: 2, within: 0.5 },
    },
    reverse: {
      statement: 'Distance between the steps found in forward and in reverse order (nm)',
      paper: 'the same step',
      expect: { below: ROUND_OFF },
    },
    jacobi: {
      statement: 'Distance between the steps found in forward and in Jacobi order (nm)',
      paper: 'the same step',
      expect: { below: ROUND_OFF },
    },
    approximate: {
      statement: 'Largest length error left by the approximate force (16), over that left by the exact one (15)',
      paper: 'larger',
      expect: { above: 1 },
    },
  },
  async measure(context) {
    const step = await drawTrialStep(buildWalledTetramers(), { timestep: 2 }, context.quick ? 200 : 3000, context);
    const counts = Array.from({ length: 20 }, (_, sweep) => sweep);
    const largestCorrections = counts.map((count) => {
      const solver = new ConstraintForce(step.set, limitsFor(step, 0, count), {
        order: 'forward',
        approximate: false,
        warmStart: false,
      });
      solveTrialStep(step, solver);
      return solver.report.residual;
    });
    const { slope } = fitLine(counts, largestCorrections.map(Math.log10));
    const tight = limitsFor(step, 1e-13);
    const forward = solve(step, tight, 'forward');
    const errorLeftBy = (approximate: boolean): number =>
      largestConstraintError(step.set, solve(step, limitsFor(step, 0, 20), 'forward', approximate));
    return {
      decay: { value: -10 * slope.value, standardError: 10 * slope.standardError },
      reverse: largestDifference(forward, solve(step, tight, 'reverse')),
      jacobi: largestDifference(forward, solve(step, tight, 'jacobi')),
      approximate: errorLeftBy(true) / errorLeftBy(false),
    };
  },
});

const eigenvalueClaim = (molecule: string, value: number): Claim => ({
  statement: `Rigid-angle ${molecule}: largest eigenvalue of the normalised coupling matrix (plain Jacobi needs under 2)`,
  paper: `not treated; ${value} by direct calculation`,
  expect: { near: value, within: 0.01 },
});

/** All-trans, with equal masses. */
function largestEigenvalue(carbons: number): number {
  const { system, state } = rigidAlkane(carbons);
  const { constraints } = chooseConstraints(system, DEFAULT_SETTINGS);
  return couplingSpectrum(coupledGroupsOf(constraints), constraints.inverseMasses.map(Math.sign), state.positions)[1];
}

export const jacobiLimit = defineStudy({
  claims: {
    butane: eigenvalueClaim('butane', 1.82),
    hexane: eigenvalueClaim('hexane', 2.35),
    decane: eigenvalueClaim('decane', 2.64),
    plain: {
      statement: 'Rigid-angle decane: growth of the error from 2 to 12 plain Jacobi sweeps',
      paper: 'not treated',
      expect: { above: 1 },
    },
    accelerated: {
      statement: 'Rigid-angle decane: relative error that accelerated Jacobi sweeps converge to',
      paper: 'not treated',
      expect: { below: ROUND_OFF },
    },
  },
  async measure(context) {
    const step = await drawTrialStep(rigidAlkane(10), { timestep: 2 }, 200, context);
    const errorAfter = (count: number, order: ConstraintForceVariant['order']): number =>
      largestConstraintError(step.set, solve(step, limitsFor(step, 0, count), order));
    return {
      butane: largestEigenvalue(4),
      hexane: largestEigenvalue(6),
      decane: largestEigenvalue(10),
      plain: errorAfter(12, 'plain-jacobi') / errorAfter(2, 'plain-jacobi'),
      accelerated: largestConstraintError(step.set, solve(step, limitsFor(step, 1e-13), 'jacobi')),
    };
  },
});
