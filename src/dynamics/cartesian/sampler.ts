import { largestConstraintError } from '../../constraints/coupled-groups.ts';
import type { MethodReports } from '../../constraints/method-reports.ts';
import { potentialEnergyOf, type Tally } from '../../forces/forces.ts';
import { volumeOf } from '../../model/box.ts';
import { temperatureOf } from '../../model/degrees-of-freedom.ts';
import type { State } from '../../model/state.ts';
import { totalMass } from '../../model/system.ts';
import { BAR_PER_KJ_MOL_NM3, G_CM3_PER_AMU_NM3 } from '../../model/units.ts';
import type { Sample } from '../sample.ts';
import { kineticEnergyOf, removeCenterOfMassMotion } from '../velocities.ts';
import type { MolecularPressure } from './molecular-pressure.ts';
import type { CartesianSetup } from './setup.ts';

/** What only the integrator knows about the last step. */
export interface StepRecord {
  /**
   * The kinetic energy that the thermostat met in the middle of the step, if there is one. It is the one reported:
   * at whole steps a vibration of frequency w reads too cold by (w dt / 2)^2, and at half steps it reads true.
   */
  readonly midStepKineticEnergy?: number;
  /** The energy put in by the thermostat so far. Left out when that does not account for all exchange. */
  readonly heat?: number;
  readonly constraintIterations: number;
  readonly constraintSolves?: number;
  readonly constraintVirial?: number;
  readonly byMethod?: MethodReports;
}

/** The observables of a Cartesian run, from a state whose forces and tally are current. */
export function sampleCartesian(
  setup: CartesianSetup,
  state: State,
  tally: Tally,
  molecular: MolecularPressure,
  record: StepRecord,
): Sample {
  const potentialEnergy = potentialEnergyOf(tally);
  const wholeStepKineticEnergy = kineticEnergyOf(setup.system.masses, state.velocities);
  const kineticEnergy = record.midStepKineticEnergy ?? wholeStepKineticEnergy;
  const volume = state.box && volumeOf(state.box);
  return {
    step: state.step,
    time: state.time,
    potentialEnergy,
    kineticEnergy,
    totalEnergy: potentialEnergy + kineticEnergy,
    ...(record.heat !== undefined && { conservedEnergy: potentialEnergy + wholeStepKineticEnergy - record.heat }),
    temperature: temperatureOf(kineticEnergy, setup.degreesOfFreedom),
    constraintError: largestConstraintError(setup.constraints, state.positions),
    constraintIterations: record.constraintIterations,
    ...(record.constraintSolves !== undefined && { constraintSolves: record.constraintSolves }),
    ...(record.constraintVirial !== undefined && { constraintVirial: record.constraintVirial }),
    ...record.byMethod,
    ...(!setup.fixedCenterOfMass && { driftShare: driftShareOf(setup.system.masses, state.velocities) }),
    ...(volume && {
      pressure:
        (BAR_PER_KJ_MOL_NM3 * (2 * molecular.kineticEnergy(state) + molecular.virial(state, tally.virial))) /
        (3 * volume),
      volume,
      density: (G_CM3_PER_AMU_NM3 * totalMass(setup.system)) / volume,
    }),
  };
}

function driftShareOf(masses: Float64Array, velocities: Float64Array): number {
  return (100 * removeCenterOfMassMotion(masses, velocities.slice())) / (kineticEnergyOf(masses, velocities) || 1);
}
