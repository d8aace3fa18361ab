import { type Command, Option } from 'commander';
import { presetExperiment } from '../experiment/experiment.ts';
import { experimentFromFiles, type StartingPoint } from '../experiment/from-files.ts';
import { DEFAULT_SETTINGS, PARAMETERS, type SettingName, type Settings } from '../experiment/settings.ts';
import { InputError } from '../model/errors.ts';
import { PRESETS } from '../prepare/presets.ts';
import { flagOf, type Options, settingsFromOptions } from './options.ts';
import { readInputs } from './read-inputs.ts';

/** Settings that cannot change mid-run, yet may differ when a checkpoint is resumed. */
const FREE_ON_RESUMING: readonly SettingName[] = ['backend', 'threads', 'sampleEvery'];

/** The ways to name a system: files, an experiment, a checkpoint or a preset. */
export function addInputArguments(command: Command): Command {
  return command
    .argument('[files...]', 'Structure and topology files, an experiment.json, or a checkpoint.')
    .addOption(new Option('--preset <name>', `A built-in system: ${Object.keys(PRESETS).join(', ')}.`));
}

/** The experiment that the arguments describe, with the flags laid over its own settings. */
export async function openInputs(paths: readonly string[], options: Options): Promise<StartingPoint> {
  const flags = settingsFromOptions(options);
  if (paths.length > 0 === (options.preset !== undefined)) {
    throw new InputError(
      paths.length > 0 ? 'Give files or --preset, not both.' : 'Give the files of a system, or --preset NAME.',
    );
  }
  const forceFieldFile = /\.xml(\.gz)?$/i.test(flags.forceField ?? '') ? flags.forceField : undefined;
  const { experiment, snapshot }: StartingPoint =
    paths.length > 0
      ? experimentFromFiles(await readInputs([...new Set([...paths, ...(forceFieldFile ? [forceFieldFile] : [])])]))
      : { experiment: presetExperiment(String(options.preset)) };
  if (snapshot) checkResumable(experiment.settings, flags);
  const drawing = flags.temperature !== undefined && !snapshot ? { drawVelocities: true } : {};
  return { experiment: { ...experiment, settings: { ...experiment.settings, ...drawing, ...flags } }, snapshot };
}

function checkResumable(saved: Partial<Settings>, flags: Partial<Settings>): void {
  const before = { ...DEFAULT_SETTINGS, ...saved };
  for (const setting of Object.keys(flags) as SettingName[]) {
    if (PARAMETERS[setting].live || FREE_ON_RESUMING.includes(setting) || flags[setting] === before[setting]) continue;
    throw new InputError(
      `${flagOf(setting)} cannot change in the middle of a run; the checkpoint has ${before[setting] ?? 'off'}.`,
    );
  }
}
