import { sortGroups } from '../../../constraints/group-kinds.ts';
import { BAROSTAT_INTERVAL } from '../../../dynamics/cartesian/cell-rescaling.ts';
import type { CartesianSetup } from '../../../dynamics/cartesian/setup.ts';
import { YOSHIDA_WEIGHTS } from '../../../dynamics/cartesian/thermostats/yoshida.ts';
import type { RunSettings } from '../../../dynamics/simulation.ts';
import { isThermostatOf } from '../../../dynamics/thermostat-parameters.ts';
import { BAR_PER_KJ_MOL_NM3, BOLTZMANN, PS_PER_FS } from '../../../model/units.ts';
import type { Value } from '../device/layout.ts';
import { linkedPartOf, tuneLinkedSweeps } from './linked-sweeps.ts';

/** The thermostats that the kernels of shaders/step know, and how often a step with each solves the constraints. */
export const SOLVES_PER_STEP: Partial<Record<RunSettings['thermostat'], number>> = {
  none: 1,
  langevin: 3,
  'v-rescale': 2,
  'nose-hoover': 2,
  'nose-hoover-chain': 2,
  andersen: 4,
  'impulsive-langevin': 4,
};
export const THERMOSTATS = Object.keys(SOLVES_PER_STEP);

const CONSTRAINT_METHODS: readonly RunSettings['constraintMethod'][] = ['auto', 'settle', 'constraint-force', 'shape'];

/** Single precision cannot tell a smaller relative error from none. */
export const TIGHTEST_TOLERANCE = 5e-7;

/** Whether the device has the methods that the live settings name. Its thermostats act on all atoms alike. */
export function hasLiveMethods(settings: RunSettings): boolean {
  const { thermostat, integrator, innerSteps } = settings;
  if (isThermostatOf('extended', thermostat) && settings.thermostatGroups !== 'whole') return false;
  if (isThermostatOf('impulsive', thermostat) && settings.coupledAtoms.trim() !== '') return false;
  return THERMOSTATS.includes(thermostat) && integrator === 'verlet' && innerSteps === 1;
}

/** Whether the thermostat acts between the closing kick of one step and the opening kick of the next. */
export function actsBetweenSteps({ thermostat }: RunSettings): boolean {
  return isThermostatOf('extended', thermostat) || isThermostatOf('impulsive', thermostat);
}

/**
 * Held angles take hundreds of sweeps, so unless sweeps are asked for by name they are left to the host. So are bodies
 * that are tied as tightly.
 */
export function canHold({ constraints, state, settings: { constraintMethod } }: CartesianSetup): boolean {
  if (!CONSTRAINT_METHODS.includes(constraintMethod)) return false;
  const sorted = sortGroups(constraints);
  if (constraintMethod !== 'constraint-force' && sorted.groupKinds.includes('braced')) return false;
  return tuneLinkedSweeps(linkedPartOf(constraints, sorted), state.positions).isQuick;
}

/** The struct `Dynamics` of shaders/lib/dynamics.wgsl. */
export function encodeDynamics(settings: RunSettings): Value {
  const timestep = settings.timestep * PS_PER_FS;
  const weights = YOSHIDA_WEIGHTS[settings.bathOrder];
  return {
    timestep,
    inverseTimestep: 1 / timestep,
    thermostat: THERMOSTATS.indexOf(settings.thermostat),
    thermostatIsBetweenSteps: Number(actsBetweenSteps(settings)),
    damping: -Math.expm1(-settings.friction * timestep),
    thermalEnergy: BOLTZMANN * settings.temperature,
    seed: settings.seed,
    constraintTolerance: Math.max(settings.constraintTolerance, TIGHTEST_TOLERANCE),
    pressure: (settings.pressure ?? 0) / BAR_PER_KJ_MOL_NM3,
    mobility: (settings.compressibility * BAR_PER_KJ_MOL_NM3 * BAROSTAT_INTERVAL * timestep) / settings.barostatTime,
    ...encodeImpulses(settings.thermostat === 'andersen', Math.min(1, settings.friction * timestep)),
    bathStiffness: settings.couplingTime ** -2,
    chainLength: settings.thermostat === 'nose-hoover-chain' ? settings.chainLength : 1,
    bathWeightCount: weights.length,
    bathWeights: [weights.slice(0, 4), weights.slice(4)],
  };
}

/** In whole words, so that the very atoms collide for which the host finds (word + 1/2) / 2^32 < strength. */
function encodeImpulses(collides: boolean, strength: number): Record<string, number> {
  const collidingWords = Math.ceil((collides ? strength : 1) * 2 ** 32 - 0.5);
  return {
    lastCollidingWord: Math.max(0, collidingWords - 1),
    impulseStrength: collides ? Math.min(1, collidingWords) : strength,
  };
}
