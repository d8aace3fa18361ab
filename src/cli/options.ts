import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseSetting } from '../experiment/link.ts';
import { checkSettings, PARAMETER_GROUPS, PARAMETERS, type Settings } from '../experiment/settings.ts';
import { InputError } from '../model/errors.ts';
import type { Parameter } from '../model/parameter.ts';

export type Options = Readonly<Record<string, unknown>>;

const dashed = (setting: string): string => setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
export const flagOf = (setting: string): string => `--${dashed(setting)}`;

/** Gives a command a flag for every setting, or for those of the groups named. */
export function addSettingOptions(
  command: Command,
  groups: readonly string[] = Object.keys(PARAMETER_GROUPS),
): Command {
  for (const [group, table] of Object.entries(PARAMETER_GROUPS)) {
    if (!groups.includes(group)) continue;
    for (const [setting, parameter] of Object.entries<Parameter>(table)) {
      for (const option of optionsFor(setting, parameter)) command.addOption(option.helpGroup(`${group}:`));
    }
  }
  return command;
}

function optionsFor(setting: string, parameter: Parameter): Option[] {
  const flag = flagOf(setting);
  switch (parameter.kind) {
    case 'switch': {
      // Both forms exist, since a system may suggest either; the help shows the one that changes the default.
      const off = new Option(`--no-${dashed(setting)}`, `Turns off: ${parameter.help}`).hideHelp(!parameter.default);
      return [new Option(flag, parameter.help).hideHelp(parameter.default), off];
    }
    case 'choice':
      return [
        new Option(
          `${flag} <name>`,
          `${parameter.help} One of: ${Object.keys(parameter.choices).join(', ')}. Default: ${parameter.default}.`,
        ),
      ];
    case 'text':
      return [new Option(`${flag} <text>`, `${parameter.help} Example: "${parameter.example}".`)];
    case 'number':
      return [
        new Option(
          `${flag} <${parameter.unit || 'number'}>`,
          `${parameter.help} Default: ${parameter.default ?? 'off'}.`,
        ),
      ];
  }
}

/** The settings that were given as flags, checked. */
export function settingsFromOptions(options: Options): Partial<Settings> {
  const given = Object.entries<Parameter>(PARAMETERS).map(([setting, parameter]) => {
    const value = options[setting];
    return [setting, typeof value === 'string' ? parseSetting(parameter, value) : value];
  });
  return checkSettings(Object.fromEntries(given), flagOf);
}

/** A parser for a flag that takes a whole number. */
export function wholeNumber(low: number, high = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (Number.isInteger(value) && value >= low && value <= high) return value;
    throw new InvalidArgumentError(
      `It must be a whole number, ${high === Number.MAX_SAFE_INTEGER ? `at least ${low}` : `from ${low} to ${high}`}.`,
    );
  };
}

export const jsonOption = (): Option => new Option('--json', 'Print the result as one JSON value.');
export const overwriteOption = (): Option => new Option('--overwrite', 'Replace output files that exist.');

export function refuseToOverwrite(paths: readonly string[], overwrite: boolean | undefined): void {
  const existing = paths.find((path) => existsSync(path));
  if (existing && !overwrite) throw new InputError(`${existing} exists. Choose another --out, or add --overwrite.`);
}
