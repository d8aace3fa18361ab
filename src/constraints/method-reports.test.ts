import { expect, it } from 'vitest';
import { RandomSequence } from '../math/random.ts';
import { defaultsOf } from '../model/parameter.ts';
import { buildPreset } from '../prepare/presets.ts';
import { METHOD_OBSERVABLES } from './method-observables.ts';
import { reportsByMethod } from './method-reports.ts';
import { createSetupSolver, MixedSolver, shareOutConstraints } from './methods.ts';
import { constraintParameters } from './parameters.ts';
import { planConstraints } from './plan-constraints.ts';
import { constraintVirial } from './virial.ts';

const { system, state: start } = await buildPreset('villin');
const TIMESTEP = 0.002;

/** After one step of free flight. */
function stepWith(chosen) {
  const settings = { ...defaultsOf(constraintParameters), ...chosen };
  const { constraints } = planConstraints(system, start.positions, settings);
  const limits = { tolerance: 1e-10, maxIterations: 1000, timestep: TIMESTEP };
  const solver = new MixedSolver(shareOutConstraints(constraints, 'auto'), limits);
  const before = start.positions.slice();
  createSetupSolver(constraints).projectPositions(start.positions, before);
  const random = new RandomSequence(1);
  const velocities = before.map(() => random.gaussian());
  const positions = before.map((x, n) => x + TIMESTEP * velocities[n]);
  solver.constrainDrift(before, positions, velocities, TIMESTEP);
  solver.projectVelocities(positions, velocities);
  const state = { positions, velocities, forces: before.map(() => 0) };
  return { solver, state, reports: reportsByMethod(solver, system.masses, state, TIMESTEP) };
}

it('lets each method of a mixed system report for itself, in shares that add up', () => {
  const { solver, state, reports } = stepWith({ rigid: 'each ring; each peptide plane in resid 1-5' });
  expect(solver.shares.map(({ method }) => method)).toEqual(['shake', 'shape', 'shape']);
  expect(Object.keys(reports).map((name) => METHOD_OBSERVABLES[name].column)).toEqual(
    ['shake', 'shape'].flatMap((method) => [`${method}_error`, `${method}_iterations`, `${method}_virial_kj_mol`]),
  );
  const total = constraintVirial(solver, system.masses, state, TIMESTEP);
  expect((reports['shake:virial'] + reports['shape:virial']) / total).toBeCloseTo(1, 6);
  expect(Math.max(reports['shake:iterations'], reports['shape:iterations'])).toBe(solver.report.iterations);
  expect(reports['shake:iterations']).not.toBe(reports['shape:iterations']);
  expect(reports['shake:error']).toBeGreaterThan(0);
  expect(Math.max(reports['shake:error'], reports['shape:error'])).toBeLessThan(2e-10);
});

it('adds nothing to the totals of a single method', () => {
  expect(stepWith({}).reports).toEqual({});
});
