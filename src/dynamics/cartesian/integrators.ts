import type { RunSettings } from '../simulation.ts';
import type { Integrator } from './integrator.ts';
import { MarryCiccotti } from './marry-ciccotti.ts';
import { respa } from './respa.ts';
import type { Stages } from './stages.ts';
import { stochasticPhaseSpace } from './stochastic-phase-space.ts';
import type { Thermostat } from './thermostats/thermostat.ts';
import { velocityVerlet } from './velocity-verlet.ts';

export const INTEGRATORS: Record<RunSettings['integrator'], (stages: Stages, thermostat: Thermostat) => Integrator> = {
  verlet: (stages, thermostat) => (stages.settings.innerSteps > 1 ? respa : velocityVerlet)(stages, thermostat),
  'marry-ciccotti': (stages, thermostat) => new MarryCiccotti(stages, thermostat, true),
  'marry-ciccotti-two-solves': (stages, thermostat) => new MarryCiccotti(stages, thermostat, false),
  'stochastic-phase-space': stochasticPhaseSpace,
};
