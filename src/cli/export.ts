import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { createSimulation } from '../experiment/assemble.ts';
import { EXPORT_TARGETS, type ExportTarget, exportSystem } from '../experiment/export.ts';
import { loadSystem } from '../experiment/load-system.ts';
import { resolveSettings, type Settings } from '../experiment/settings.ts';
import { createState, type LoadedSystem, type State } from '../model/state.ts';
import { nodePlatform } from './node-platform.ts';
import { addInputArguments, openInputs } from './open-inputs.ts';
import { addSettingOptions, jsonOption, type Options, overwriteOption, refuseToOverwrite } from './options.ts';
import { printResult, remark, terminalTask } from './terminal.ts';

type ExportOptions = Options & {
  readonly to: ExportTarget;
  readonly out: string;
  readonly overwrite?: boolean;
  readonly json?: boolean;
};

export function addExportCommand(program: Command): void {
  const command = program
    .command('export')
    .description('Write a system, its state and its settings for GROMACS or OpenMM.')
    .addOption(new Option('--to <engine>', 'The engine to write for.').choices(EXPORT_TARGETS).makeOptionMandatory())
    .requiredOption('--out <folder>', 'Where the files go.')
    .addOption(overwriteOption())
    .addOption(jsonOption());
  addSettingOptions(addInputArguments(command)).action(exportFiles);
}

async function exportFiles(paths: string[], options: ExportOptions): Promise<void> {
  const { experiment, snapshot } = await openInputs(paths, options);
  const loaded = await loadSystem(experiment);
  remark(loaded.warnings);
  const settings = resolveSettings(loaded, experiment.settings);
  const files = exportSystem(options.to, loaded, settings, snapshot?.state ?? (await startingState(loaded, settings)));
  const written = files.map(({ name }) => join(options.out, name));
  refuseToOverwrite(written, options.overwrite);
  mkdirSync(options.out, { recursive: true });
  for (const [n, { bytes }] of files.entries()) writeFileSync(written[n], bytes);
  const result = { atoms: loaded.system.topology.atomCount, files: written };
  printResult(options.json, result, () => `Wrote ${written.join(', ')}`);
}

/** The coordinates as given, unless they are to be minimised first. */
async function startingState(loaded: LoadedSystem, settings: Settings): Promise<State> {
  const { positions, box, velocities } = loaded.state;
  if (!settings.minimize) return createState(positions, box, settings.drawVelocities ? undefined : velocities);
  const simulation = await createSimulation(loaded, settings, { ...terminalTask(), platform: nodePlatform });
  try {
    return (await simulation.snapshot()).state;
  } finally {
    simulation.dispose();
  }
}
