import { backendParameters } from '../backends/parameters.ts';
import { constraintParameters } from '../constraints/parameters.ts';
import { torsionParameters } from '../dynamics/articulated/parameters.ts';
import { bMatrixParameters } from '../dynamics/b-matrix/parameters.ts';
import { beadRodParameters } from '../dynamics/bead-rod/parameters.ts';
import { flowParameters } from '../dynamics/flow/parameters.ts';
import { internalParameters } from '../dynamics/internal/parameters.ts';
import { dynamicsParameters, isAtomistic, movesBeads } from '../dynamics/parameters.ts';
import { unitesResidues, unresParameters } from '../dynamics/unres/parameters.ts';
import { forceParameters } from '../forces/parameters.ts';
import { InputError } from '../model/errors.ts';
import {
  defaultsOf,
  onlyWhen,
  type Parameter,
  problemWith,
  type SettingValues,
  type ValuesOf,
} from '../model/parameter.ts';
import type { LoadedSystem } from '../model/state.ts';
import { beadParameters } from '../prepare/bead-parameters.ts';
import { preparationParameters, sequenceParameters } from '../prepare/parameters.ts';
import { recordingParameters } from './recording-parameters.ts';

const keepsAtoms = (settings: SettingValues): boolean => !unitesResidues(settings);
const molecularDynamics = onlyWhen(dynamicsParameters, keepsAtoms, [
  'dynamics',
  'timestep',
  'temperature',
  'thermostat',
  'friction',
  'drawVelocities',
  'minimize',
  'comRemoval',
  'seed',
]);
const dynamicsGroup = onlyWhen(
  onlyWhen(molecularDynamics, isAtomistic, ['dynamics', 'timestep', 'temperature', 'friction', 'seed']),
  ({ dynamics }) => dynamics !== 'flow',
  ['dynamics', 'timestep'],
);
const constraintGroup = onlyWhen(
  onlyWhen(onlyWhen(constraintParameters, keepsAtoms), isAtomistic, ['constraintTolerance']),
  ({ dynamics }) => dynamics !== 'bead-rod',
);
const polymerGroup = { ...beadRodParameters, ...flowParameters };
const forceGroup = onlyWhen(onlyWhen(forceParameters, keepsAtoms), isAtomistic);
const preparationGroup = {
  ...sequenceParameters,
  ...onlyWhen(onlyWhen(preparationParameters, keepsAtoms, ['peptideShape', 'peptideCaps']), isAtomistic),
  ...onlyWhen(beadParameters, movesBeads),
};

/** The settings by topic, in the order in which they are shown. */
export const PARAMETER_GROUPS = {
  Dynamics: dynamicsGroup,
  Constraints: constraintGroup,
  'Internal coordinates': { ...torsionParameters, ...bMatrixParameters, ...internalParameters },
  'United residues': unresParameters,
  Polymers: polymerGroup,
  Forces: forceGroup,
  Preparation: preparationGroup,
  Recording: recordingParameters,
  Computation: backendParameters,
};

export const PARAMETERS = {
  ...dynamicsGroup,
  ...constraintGroup,
  ...torsionParameters,
  ...bMatrixParameters,
  ...internalParameters,
  ...unresParameters,
  ...polymerGroup,
  ...forceGroup,
  ...preparationGroup,
  ...recordingParameters,
  ...backendParameters,
};

export type Settings = ValuesOf<typeof PARAMETERS>;
export type SettingName = keyof Settings;

/** Stored links leave defaults out, so a released default never changes. */
export const DEFAULT_SETTINGS: Settings = defaultsOf(PARAMETERS);

/** Checks settings from outside. `nameOf` gives a setting's name as the user wrote it, such as a flag. */
export function checkSettings(
  values: Readonly<Record<string, unknown>>,
  nameOf: (setting: string) => string = (setting) => `The setting "${setting}"`,
): Partial<Settings> {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(PARAMETERS, name))
      throw new InputError(`${nameOf(name)} is not known to this version of Holonome.`);
    const problem = problemWith(PARAMETERS[name as SettingName] as Parameter, value);
    if (problem) throw new InputError(`${nameOf(name)} ${problem}.`);
  }
  return Object.fromEntries(given);
}

/** Fills in what the user left open: first from what the system suggests, then from the defaults. */
export function resolveSettings(loaded: LoadedSystem, chosen: Partial<Settings>): Settings {
  const suggested = checkSettings(loaded.suggestedSettings ?? {});
  const wantsImplicitSolvent = (chosen.implicitSolvent ?? 'none') !== 'none';
  const nonbonded = wantsImplicitSolvent ? 'none' : (suggested.nonbonded ?? (loaded.state.box ? 'pme' : 'none'));
  return {
    ...DEFAULT_SETTINGS,
    ...suggested,
    nonbonded,
    ...checkSettings(chosen),
  };
}
