import { InputError } from '../model/errors.ts';
import { formatCount, LIMITS } from '../model/limits.ts';
import type { Parameter } from '../model/parameter.ts';
import { EXPERIMENT_VERSION, type Experiment, readExperiment } from './experiment.ts';
import { PARAMETERS, type Settings } from './settings.ts';

/**
 * An experiment as readable query parameters: v=1&preset=water&temperature=350. Undefined for a system from the
 * user's files, which is too large for a link and is shared as an experiment file.
 */
export function experimentToQuery({ system, settings }: Experiment): URLSearchParams | undefined {
  if (system.kind === 'files') return undefined;
  return new URLSearchParams([['v', String(EXPERIMENT_VERSION)], ['preset', system.name], ...written(settings)]);
}

/** For a link whose system is known otherwise, such as a lesson's. Empty if there are no settings. */
export function settingsToQuery(settings: Partial<Settings>): URLSearchParams {
  const values = written(settings);
  return new URLSearchParams(values.length > 0 ? [['v', String(EXPERIMENT_VERSION)], ...values] : []);
}

function written(settings: Partial<Settings>): string[][] {
  return Object.entries(settings).map(([name, value]) => [name, value === null ? 'off' : String(value)]);
}

/** Every parameter but `v` and `preset` must be a setting, so take the page's own out first. */
export function experimentFromQuery(query: URLSearchParams): Experiment {
  const preset = query.get('preset');
  if (!preset) throw new InputError('This link does not say which system to open. It may have been cut short.');
  return readQuery(query, preset);
}

export function settingsFromQuery(query: URLSearchParams): Partial<Settings> {
  return readQuery(query, '').settings;
}

function readQuery(query: URLSearchParams, name: string): Experiment {
  if (String(query).length > LIMITS.linkCharacters) {
    throw new InputError(`This link is longer than the limit of ${formatCount(LIMITS.linkCharacters)} characters.`);
  }
  const parameters = new Map<string, Parameter>(Object.entries(PARAMETERS));
  const settings = [...query]
    .filter(([key]) => key !== 'v' && key !== 'preset')
    .map(([key, text]) => [key, parseSetting(parameters.get(key), text)]);
  return readExperiment({
    format: 'holonome-experiment',
    version: Number(query.get('v') ?? 1),
    system: { kind: 'preset', name },
    settings: Object.fromEntries(settings),
  });
}

/** A value as typed in a link or after a flag. Text that does not fit is passed on, for the check to report. */
export function parseSetting(parameter: Parameter | undefined, text: string): unknown {
  if (parameter?.kind === 'switch') return text === 'true' || (text === 'false' ? false : text);
  if (parameter?.kind !== 'number') return text;
  if (text === 'off' && parameter.default === null) return null;
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}
