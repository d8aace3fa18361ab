import type { InputFile } from '../formats/input-file.ts';
import { type Companions, type Coordinates, checkSameAtomCount, type SystemSource } from '../formats/system-source.ts';
import { unpackFiles } from '../formats/unpack.ts';
import { distanceBetween } from '../math/vector.ts';
import { type Box, largestCutoff } from '../model/box.ts';
import { InputError } from '../model/errors.ts';
import { linksOf, makeMoleculesWhole } from '../model/molecules.ts';
import { createState, type LoadedSystem } from '../model/state.ts';
import type { System } from '../model/system.ts';
import { reportProgress, type Task } from '../model/task.ts';
import { describeAtoms } from '../model/topology.ts';
import { placeVirtualSites } from '../model/virtual-sites.ts';
import { type CoordinateKind, chooseFiles, type EngineFiles, type TopologyKind } from './choose-files.ts';
import { compareAtoms } from './compare-atoms.ts';
import type { PreparationSettings } from './parameters.ts';
import { holdsUnresParameters } from './unres/file-format.ts';

export interface OpenOptions extends PreparationSettings {
  /** For formats whose files offer water in both forms. */
  readonly flexibleWater: boolean;
}

export const TOPOLOGY_READERS: Record<
  TopologyKind,
  (file: InputFile, companions: Companions) => Promise<SystemSource>
> = {
  'amber-topology': async (...input) => (await import('../formats/amber/prmtop.ts')).readPrmtop(...input),
  'gromacs-topology': async (...input) => (await import('../formats/gromacs/top.ts')).readGromacsTopology(...input),
  'openmm-system': async (...input) => (await import('../formats/openmm/system.ts')).readOpenmmSystem(...input),
};

export const COORDINATE_READERS: Record<CoordinateKind, (file: InputFile) => Promise<Coordinates>> = {
  'amber-coordinates': async (file) => (await import('../formats/amber/restart.ts')).readAmberRestart(file),
  gro: async (file) => (await import('../formats/gromacs/gro.ts')).readGro(file),
  'openmm-state': async (file) => (await import('../formats/openmm/state.ts')).readOpenmmState(file),
  pdb: readStructureAsCoordinates,
  mmcif: readStructureAsCoordinates,
};

/** Turns whatever set of files the user has into a system. */
export async function openFiles(
  files: readonly InputFile[],
  options: OpenOptions,
  task: Task = {},
): Promise<LoadedSystem> {
  await reportProgress(task, 'Unpacking', 0);
  const unpacked = unpackFiles(files);
  const unused = unpacked.find(holdsUnresParameters);
  if (unused) {
    throw new InputError('These parameters are for united residues. Choose that model (--dynamics unres).', {
      file: unused.name,
    });
  }
  const chosen = chooseFiles(unpacked);
  const loaded =
    'bare' in chosen
      ? await (await import('./prepare-structure.ts')).prepareStructure(chosen.bare, options, task)
      : await readEngineFiles(chosen, unpacked, options, task);
  return { ...loaded, warnings: [...chosen.warnings, ...loaded.warnings] };
}

async function readEngineFiles(
  chosen: EngineFiles,
  files: readonly InputFile[],
  options: OpenOptions,
  task: Task,
): Promise<LoadedSystem> {
  await reportProgress(task, `Reading ${chosen.coordinates.name}`, 0);
  const coordinates = await readCoordinates(chosen);
  await reportProgress(task, `Reading ${chosen.topology.name}`, 0);
  const companions = { coordinates, files, flexibleWater: options.flexibleWater };
  const source = await TOPOLOGY_READERS[chosen.topology.kind](chosen.topology, companions);

  const { title, system, suggestedSettings } = source;
  const state = createState(coordinates.positions, source.box, coordinates.velocities);
  if (state.box) joinMolecules(system, state.positions, state.box, coordinates.file);
  placeVirtualSites(system.terms.virtualSites, state.positions);
  const warnings = [
    ...source.warnings,
    ...compareAtoms(system.topology, chosen.topology.name, coordinates),
    ...(options.solvate ? [`No water was added: ${chosen.topology.name} already says what the system holds.`] : []),
  ];
  return { title, system, state, suggestedSettings, warnings };
}

/** Bonded terms take no periodic images, so a molecule that cannot be made whole cannot be computed. */
function joinMolecules(system: System, positions: Float64Array, box: Box, file: string): void {
  const links = linksOf(system);
  makeMoleculesWhole(links, positions, box);
  const reach = largestCutoff(box);
  for (let slot = 0; slot < links.length; slot += 2) {
    if (distanceBetween(positions, links[slot], links[slot + 1]) <= reach) continue;
    const pair = describeAtoms(system.topology, [links[slot], links[slot + 1]]);
    throw new InputError(
      `${pair} are bonded, yet more than half the box apart. ` +
        'Either these coordinates are of another system, or a molecule is bonded to its own periodic image, ' +
        'which Holonome cannot compute.',
      { file },
    );
  }
}

async function readCoordinates({ coordinates: file, names }: EngineFiles): Promise<Coordinates> {
  const coordinates = await COORDINATE_READERS[file.kind](file);
  if (!names) return coordinates;
  const { topology, positions } = await readStructureAsCoordinates(names);
  checkSameAtomCount(positions.length / 3, names.name, coordinates);
  return { ...coordinates, topology };
}

async function readStructureAsCoordinates(file: InputFile): Promise<Coordinates> {
  const { topology, models, box } = (await import('../formats/structure.ts')).readStructure(file);
  return { file: file.name, positions: models[0], box, topology };
}
