import { movesBeads } from '../../dynamics/parameters.ts';
import { PARAMETERS, type SettingName, type Settings } from '../../experiment/settings.ts';
import type { Parameter, SettingValues } from '../../model/parameter.ts';

const MOLECULAR_DYNAMICS = ['cartesian', 'torsion', 'b-matrix'];

const MOLECULAR_CONTROLS: readonly SettingName[] = ['temperature', 'timestep', 'thermostat', 'constraints', 'dynamics'];
const USUAL_CONTROLS: Readonly<Record<string, readonly SettingName[]>> = {
  'bead-rod': ['stiffness', 'metricForce', 'flow', 'strainRate', 'timestep'],
  unres: ['sequence', 'temperature', 'timestep', 'stepControl', 'dynamics'],
  flow: ['lidSpeed', 'corrector', 'releaseX', 'releaseY', 'timestep'],
};

/** Whether the run is one of those that can be pulled, made rigid, and changed into each other on the way. */
export function movesMolecules({ dynamics }: SettingValues): boolean {
  return MOLECULAR_DYNAMICS.includes(String(dynamics));
}

/** The few settings that matter most, outside a lesson. */
export function usualControls({ dynamics }: Settings): readonly SettingName[] {
  return USUAL_CONTROLS[dynamics] ?? MOLECULAR_CONTROLS;
}

/** A setting's declaration, without the kinds of dynamics that are in another `family` than the present one. */
export function offeredParameter(name: SettingName, settings: Settings, family = movesBeads): Parameter {
  if (name !== 'dynamics') return PARAMETERS[name];
  const choices = Object.entries(PARAMETERS.dynamics.choices).filter(
    ([dynamics]) => family({ dynamics }) === family(settings),
  );
  return { ...PARAMETERS.dynamics, choices: Object.fromEntries(choices) };
}
