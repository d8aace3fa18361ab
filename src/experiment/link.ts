import { InputError } from '../model/errors.ts';
import { formatCount, LIMITS } from '../model/limits.ts';
import type { Parameter } from '../model/parameter.ts';
import { EXPERIMENT_VERSION, type Experiment, readExperiment } from './experiment.ts';
import { PARAMETERS } from './settings.ts';

/**
 * An experiment as readable query parameters: v=1&preset=water&temperature=350. Undefined for a system from the
 * user's files, which is too large for a link and is shared as an experiment file.
 */
export function experimentToQuery({ system, settings }: Experiment): URLSearchParams | undefined {
  if (system.kind === 'files') return undefined;
  const values = Object.entries(settings).map(([name, value]) => [name, value === null ? 'off' : String(value)]);
  return new URLSearchParams([['v', String(EXPERIMENT_VERSION)], ['preset', system.name], ...values]);
}

/** Every parameter but `v` and `preset` must be a setting, so take the page's own out first. */
export function experimentFromQuery(query: URLSearchParams): Experiment {
  if (String(query).length > LIMITS.linkCharacters) {
    throw new InputError(`This link is longer than the limit of ${formatCount(LIMITS.linkCharacters)} characters.`);
  }
  const { v = '1', preset, ...written } = Object.fromEntries(query);
  if (!preset) throw new InputError('This link does not say which system to open. It may have been cut short.');
  const parameters = new Map<string, Parameter>(Object.entries(PARAMETERS));
  const settings = Object.entries(written).map(([name, text]) => [name, parseSetting(parameters.get(name), text)]);
  return readExperiment({
    format: 'holonome-experiment',
    version: Number(v),
    system: { kind: 'preset', name: preset },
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
