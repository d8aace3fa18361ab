import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { createSimulation } from '../experiment/assemble.ts';
import { formatTable } from '../experiment/format-table.ts';
import { loadSystem } from '../experiment/load-system.ts';
import { resolveSettings, type Settings } from '../experiment/settings.ts';
import { writePdb } from '../formats/pdb/write.ts';
import { Element } from '../model/elements.ts';
import { InputError } from '../model/errors.ts';
import { type Frame, frameOf, type LoadedSystem } from '../model/state.ts';
import { netCharge } from '../model/system.ts';
import type { Task } from '../model/task.ts';
import type { Topology } from '../model/topology.ts';
import { nodePlatform } from './node-platform.ts';
import { addInputArguments, openInputs } from './open-inputs.ts';
import { addSettingOptions, jsonOption, type Options, overwriteOption, refuseToOverwrite } from './options.ts';
import { printResult, remark, terminalTask } from './terminal.ts';

type PrepareOptions = Options & {
  readonly out: string;
  readonly minimize: boolean;
  readonly overwrite?: boolean;
  readonly json?: boolean;
};

export function addPrepareCommand(program: Command): void {
  const command = program
    .command('prepare')
    .description('Complete a structure or build a peptide, minimise it, and write it as a PDB file.')
    .requiredOption('--out <file.pdb>', 'The file to write.')
    .option('--no-minimize', 'Leave the atoms where they were read or built.')
    .addOption(overwriteOption())
    .addOption(jsonOption());
  addSettingOptions(addInputArguments(command), ['Preparation', 'Forces', 'Computation']).action(prepare);
}

async function prepare(paths: string[], options: PrepareOptions): Promise<void> {
  if (/\.(cif|mmcif|gro|xyz|gz)$/i.test(options.out)) throw new InputError('--out must name a .pdb file.');
  const { experiment } = await openInputs(paths, options);
  refuseToOverwrite([options.out], options.overwrite);
  const task = terminalTask();
  const loaded = await loadSystem(experiment, task);
  if (!options.json) remark(loaded.warnings);
  const frame = options.minimize ? await minimized(loaded, experiment.settings, task) : frameOf(loaded.state);
  const { topology } = loaded.system;
  await mkdir(dirname(options.out), { recursive: true });
  await writeFile(options.out, writePdb(topology, frame));

  const result = {
    residues: topology.residues.length,
    atoms: topology.atomCount,
    // Adding zero turns a rounded -0 into 0.
    netCharge: Number(netCharge(loaded.system).toFixed(3)) + 0,
    disulfides: countDisulfides(topology),
    warnings: loaded.warnings,
  };
  printResult(options.json, result, () =>
    formatTable([
      ['Wrote', options.out],
      ['Residues', String(result.residues)],
      ['Atoms', String(result.atoms)],
      ['Net charge', `${result.netCharge} e`],
      ['Disulfides', String(result.disulfides)],
    ]),
  );
}

/** A dry structure is minimised in implicit water, since in vacuum its charged groups would fold back onto it. */
async function minimized(loaded: LoadedSystem, chosen: Partial<Settings>, task: Task): Promise<Frame> {
  const isDry = !loaded.state.box && loaded.system.born !== undefined && (chosen.nonbonded ?? 'none') === 'none';
  const settings = resolveSettings(loaded, { ...(isDry && { implicitSolvent: 'obc2' }), ...chosen, minimize: true });
  const simulation = await createSimulation(loaded, settings, { ...task, platform: nodePlatform });
  try {
    return { ...(await simulation.readFrame()), box: loaded.state.box };
  } finally {
    simulation.dispose();
  }
}

function countDisulfides({ bonds, elements }: Topology): number {
  const isSulfur = (atom: number): boolean => elements[atom] === Element.sulfur;
  return bonds.filter((atom, n) => n % 2 === 0 && isSulfur(atom) && isSulfur(bonds[n + 1])).length;
}
