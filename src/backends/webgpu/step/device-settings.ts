import { sortGroups } from '../../../constraints/group-kinds.ts';
import type { ConstraintSet } from '../../../constraints/solver.ts';
import { BAROSTAT_INTERVAL } from '../../../dynamics/cartesian/cell-rescaling.ts';
import type { RunSettings } from '../../../dynamics/simulation.ts';
import { BAR_PER_KJ_MOL_NM3, BOLTZMANN, PS_PER_FS } from '../../../model/units.ts';
import type { Value } from '../device/layout.ts';

/** The thermostats that the kernels of shaders/step know, and how often a step with each solves the constraints. */
export const SOLVES_PER_STEP: Partial<Record<RunSettings['thermostat'], number>> = {
  none: 1,
  langevin: 3,
  'v-rescale': 2,
};
export const THERMOSTATS = Object.keys(SOLVES_PER_STEP);

const CONSTRAINT_METHODS: readonly RunSettings['constraintMethod'][] = ['auto', 'settle', 'constraint-force'];

/** Single precision cannot tell a smaller relative error from none. */
export const TIGHTEST_TOLERANCE = 5e-7;

/** Whether the device has the methods that the live settings name. */
export function hasLiveMethods({ thermostat, integrator, innerSteps }: RunSettings): boolean {
  return THERMOSTATS.includes(thermostat) && integrator === 'verlet' && innerSteps === 1;
}

/** Held angles take hundreds of sweeps, so unless sweeps are asked for by name they are left to the host. */
export function canHold(constraints: ConstraintSet, method: RunSettings['constraintMethod']): boolean {
  if (!CONSTRAINT_METHODS.includes(method) || constraints.bodies?.length) return false;
  return method === 'constraint-force' || !sortGroups(constraints).groupKinds.includes('braced');
}

/** The struct `Dynamics` of shaders/lib/dynamics.wgsl. */
export function encodeDynamics(settings: RunSettings): Value {
  const timestep = settings.timestep * PS_PER_FS;
  return {
    timestep,
    inverseTimestep: 1 / timestep,
    thermostat: THERMOSTATS.indexOf(settings.thermostat),
    damping: -Math.expm1(-settings.friction * timestep),
    thermalEnergy: BOLTZMANN * settings.temperature,
    seed: settings.seed,
    constraintTolerance: Math.max(settings.constraintTolerance, TIGHTEST_TOLERANCE),
    pressure: (settings.pressure ?? 0) / BAR_PER_KJ_MOL_NM3,
    mobility: (settings.compressibility * BAR_PER_KJ_MOL_NM3 * BAROSTAT_INTERVAL * timestep) / settings.barostatTime,
  };
}
