import { BOLTZMANN } from '../../../model/units.ts';
import type { RunSettings } from '../../simulation.ts';
import type { Stages } from '../stages.ts';
import { bathGroupsOf } from './bath-groups.ts';
import type { Thermostat } from './thermostat.ts';

/** One group's heat bath. Everything is in units of kT, and rates are in 1/ps. */
export interface Bath {
  /** The group's degrees of freedom. */
  readonly freedom: number;
  /** The bath's velocities. */
  readonly rates: Float64Array;
  /** One number: the potential part of the bath's energy, summed as it accrues. */
  readonly work: Float64Array;
}

/**
 * A thermostat that only scales velocities. Each function takes twice the group's kinetic energy over kT, advances
 * the bath by `duration`, half a step, and returns the factor for the velocities.
 */
export interface BathLaw {
  rateCount(settings: RunSettings): number;
  open(bath: Bath, twiceKinetic: number, duration: number, settings: RunSettings): number;
  close(bath: Bath, twiceKinetic: number, duration: number, settings: RunSettings): number;
  /** The kinetic part of the bath's energy. */
  kineticEnergy(bath: Bath, settings: RunSettings): number;
}

/** Gives each group of `thermostatGroups` a bath of its own. Scaling a whole group keeps its constraints. */
export function thermostatOfBaths(law: BathLaw, stages: Stages): Thermostat {
  const { masses } = stages;
  const { velocities } = stages.state;
  const { components, freedoms } = bathGroupsOf(stages.setup, stages.settings);
  const { offsets, members } = components;
  const width = law.rateCount(stages.settings) + 1;
  const memory = new Float64Array(width * components.count);
  const baths = freedoms.map((freedom, n) => ({
    freedom,
    work: memory.subarray(width * n, width * n + 1),
    rates: memory.subarray(width * n + 1, width * (n + 1)),
  }));
  const memberMasses = Float64Array.from(members, (component) => masses[Math.floor(component / 3)]);
  // At zero temperature, which only plain scaling allows, any tiny unit of energy serves.
  const thermalEnergy = (): number => BOLTZMANN * stages.settings.temperature || 1e-30;

  const act = (advance: BathLaw['open']) => (): void => {
    const unit = thermalEnergy();
    const duration = stages.timestep / 2;
    for (let group = 0; group < baths.length; group++) {
      let twiceKinetic = 0;
      for (let slot = offsets[group]; slot < offsets[group + 1]; slot++)
        twiceKinetic += memberMasses[slot] * velocities[members[slot]] ** 2;
      const factor = advance(baths[group], twiceKinetic / unit, duration, stages.settings);
      for (let slot = offsets[group]; slot < offsets[group + 1]; slot++) velocities[members[slot]] *= factor;
    }
  };
  return {
    memory,
    open: act(law.open),
    close: act(law.close),
    energy: () =>
      thermalEnergy() * baths.reduce((sum, bath) => sum + bath.work[0] + law.kineticEnergy(bath, stages.settings), 0),
  };
}
