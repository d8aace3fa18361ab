import type { Command } from 'commander';
import { evaluateSinglePoint } from '../experiment/assemble.ts';
import { formatTable } from '../experiment/format-table.ts';
import { loadSystem } from '../experiment/load-system.ts';
import { resolveSettings } from '../experiment/settings.ts';
import { ENERGY_TERMS, potentialEnergyOf } from '../forces/forces.ts';
import { vectorAt } from '../math/vector.ts';
import { InputError } from '../model/errors.ts';
import { describeAtoms, type Topology } from '../model/topology.ts';
import { nodePlatform } from './node-platform.ts';
import { addInputArguments, openInputs } from './open-inputs.ts';
import { addSettingOptions, jsonOption, type Options } from './options.ts';
import { printResult, remark } from './terminal.ts';

type EnergyOptions = Options & { readonly forces?: boolean; readonly json?: boolean };

export function addEnergyCommand(program: Command): void {
  const command = program
    .command('energy')
    .description('Compute the energy of the coordinates exactly as given.')
    .option('--forces', 'Also print the force on every atom.')
    .addOption(jsonOption());
  addSettingOptions(addInputArguments(command)).action(printEnergy);
}

async function printEnergy(paths: string[], options: EnergyOptions): Promise<void> {
  const { experiment, snapshot } = await openInputs(paths, options);
  const chosen = { ...experiment.settings, flexibleWater: true };
  const loaded = await loadSystem({ ...experiment, settings: chosen });
  remark(loaded.warnings);
  const { topology } = loaded.system;
  const { backend, tally, forces } = await evaluateSinglePoint(
    { ...loaded, state: snapshot?.state ?? loaded.state },
    resolveSettings(loaded, chosen),
    { platform: nodePlatform },
  );
  const total = potentialEnergyOf(tally);
  checkFinite(topology, total, forces);

  const terms = ENERGY_TERMS.filter((term) => term !== 'external' || tally.external !== 0).map(
    (term): [string, number] => [term, tally[term]],
  );
  const energyKjMol = { ...Object.fromEntries(terms), total };
  const result = {
    atoms: topology.atomCount,
    backend,
    energyKjMol,
    ...(options.forces && { forcesKjMolNm: [...forces] }),
  };
  printResult(options.json, result, () => {
    const energies = formatTable(
      Object.entries(energyKjMol).map(([term, energy]) => [term, energy.toFixed(4), 'kJ/mol']),
      [1],
    );
    return [
      `${topology.atomCount} atoms on ${backend}`,
      energies,
      ...(options.forces ? ['', forceTable(topology, forces)] : []),
    ].join('\n');
  });
}

function checkFinite(topology: Topology, energy: number, forces: Float64Array): void {
  const atoms = [...topology.atomNames.keys()].filter((atom) => !vectorAt(forces, atom).every(Number.isFinite));
  if (atoms.length === 0 && Number.isFinite(energy)) return;
  throw new InputError(
    `The energy is infinite because atoms lie on top of each other${atoms.length > 0 ? `: ${describeAtoms(topology, atoms)}` : ''}.`,
  );
}

function forceTable({ atomNames }: Topology, forces: Float64Array): string {
  const rows = atomNames.map((name, atom) => [
    String(atom + 1),
    name,
    ...vectorAt(forces, atom).map((force) => force.toFixed(4)),
  ]);
  return formatTable([['atom', 'name', 'fx', 'fy', 'fz (kJ/mol/nm)'], ...rows], [0, 2, 3, 4]);
}
