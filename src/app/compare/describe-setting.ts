import { PARAMETERS, type SettingName, type Settings } from '../../experiment/settings.ts';
import type { Parameter } from '../../model/parameter.ts';
import { formatNumber } from '../ui/format.ts';

/** A setting's value in a few words: "4 fs", "Langevin", "off". */
export function describeSetting(name: SettingName, settings: Settings): string {
  const [parameter, value] = [PARAMETERS[name] as Parameter, settings[name]];
  if (parameter.kind === 'choice') return parameter.choices[String(value)];
  if (parameter.kind === 'number' && typeof value === 'number')
    return `${formatNumber(value)} ${parameter.unit}`.trim();
  if (parameter.kind === 'text') return String(value) || 'none';
  return value ? 'on' : 'off';
}
