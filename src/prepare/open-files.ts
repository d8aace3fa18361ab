import type { InputFile } from '../formats/input-file.ts';
import { type Companions, type Coordinates, checkSameAtomCount, type SystemSource } from '../formats/system-source.ts';
import { unpackFiles } from '../formats/unpack.ts';
import { linksOf, makeMoleculesWhole } from '../model/molecules.ts';
import { createState, type LoadedSystem } from '../model/state.ts';
import { reportProgress, type Task } from '../model/task.ts';
import { placeVirtualSites } from '../model/virtual-sites.ts';
import { type CoordinateKind, chooseFiles, type EngineFiles, type TopologyKind } from './choose-files.ts';
import { compareAtoms } from './compare-atoms.ts';
import type { PreparationSettings } from './parameters.ts';

export interface OpenOptions extends PreparationSettings {
  /** For formats whose files offer water in both forms. */
  readonly flexibleWater: boolean;
}

const TOPOLOGY_READERS: Record<TopologyKind, (file: InputFile, companions: Companions) => Promise<SystemSource>> = {
  'amber-topology': async (...input) => (await import('../formats/amber/prmtop.ts')).readPrmtop(...input),
};

const COORDINATE_READERS: Record<CoordinateKind, (file: InputFile) => Promise<Coordinates>> = {
  'amber-coordinates': async (file) => (await import('../formats/amber/restart.ts')).readAmberRestart(file),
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
  const chosen = chooseFiles(unpacked);
  if ('bare' in chosen) return (await import('./prepare-structure.ts')).prepareStructure(chosen.bare, options, task);

  await reportProgress(task, `Reading ${chosen.coordinates.name}`, 0);
  const coordinates = await readCoordinates(chosen);
  await reportProgress(task, `Reading ${chosen.topology.name}`, 0);
  const companions = { coordinates, files: unpacked, flexibleWater: options.flexibleWater };
  const source = await TOPOLOGY_READERS[chosen.topology.kind](chosen.topology, companions);

  const { title, system, suggestedSettings } = source;
  const state = createState(coordinates.positions, coordinates.box ?? source.box, coordinates.velocities);
  if (state.box && suggestedSettings?.nonbonded !== 'none') {
    makeMoleculesWhole(linksOf(system), state.positions, state.box);
  }
  placeVirtualSites(system.terms.virtualSites, state.positions);
  const warnings = [
    ...chosen.warnings,
    ...source.warnings,
    ...compareAtoms(system.topology, chosen.topology.name, coordinates),
    ...(options.solvate ? [`No water was added: ${chosen.topology.name} already says what the system holds.`] : []),
  ];
  return { title, system, state, suggestedSettings, warnings };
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
