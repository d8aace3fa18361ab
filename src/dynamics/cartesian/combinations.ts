import { InputError } from '../../model/errors.ts';
import type { State } from '../../model/state.ts';
import type { System } from '../../model/system.ts';
import type { RunSettings } from '../simulation.ts';
import { isThermostatOf } from '../thermostat-parameters.ts';

export function hasHeldAtoms({ masses, terms }: System): boolean {
  return masses.filter((mass) => mass === 0).length > terms.virtualSites.count;
}

/** Refuses settings that make no sense together. */
export function checkCombination(system: System, state: State, settings: RunSettings): void {
  const { integrator, thermostat, innerSteps, temperature } = settings;
  const hasBarostat = settings.pressure !== null;
  const hasPiston = hasBarostat && integrator.startsWith('marry-ciccotti');
  const isHeun = integrator === 'stochastic-phase-space';
  const refusals: [boolean, string][] = [
    [hasBarostat && !state.box, 'A pressure needs a periodic box, and this run has none.'],
    [hasBarostat && thermostat === 'none', 'The barostat needs a thermostat: it samples at a set temperature.'],
    [
      hasBarostat && (system.terms.walls.count > 0 || hasHeldAtoms(system)),
      'A barostat would move the walls or fixed atoms of this system, so it cannot have one.',
    ],
    [hasBarostat && isHeun, 'Stochastic phase-space dynamics has no barostat. Use the Verlet integrator.'],
    [
      isHeun && thermostat !== 'langevin',
      'Stochastic phase-space dynamics is Langevin dynamics, so it needs the Langevin thermostat.',
    ],
    [innerSteps > 1 && integrator !== 'verlet', 'Multiple time steps need the Verlet integrator.'],
    [
      isThermostatOf('isokinetic', thermostat) && integrator !== 'verlet',
      'The Gaussian thermostat changes how forces act, which only the Verlet integrator allows.',
    ],
    [
      thermostat === 'gaussian-iterative' && innerSteps > 1,
      'The iterative Gaussian thermostat needs all forces at once. With multiple time steps, use the reversible one.',
    ],
    [
      temperature === 0 &&
        (hasPiston || isThermostatOf('extended', thermostat) || isThermostatOf('isokinetic', thermostat)),
      'This thermostat or barostat needs a temperature above zero. To freeze the system, use the Langevin thermostat.',
    ],
  ];
  const refusal = refusals.find(([applies]) => applies);
  if (refusal) throw new InputError(refusal[1]);
}
