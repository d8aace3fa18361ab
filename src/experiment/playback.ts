/** Opens a trajectory to be watched. Nothing is simulated, so no force field is needed. */

import type { InputFile } from '../formats/input-file.ts';
import { baseNameOf } from '../formats/paths.ts';
import { type FileKind, recognize } from '../formats/recognize.ts';
import { type Coordinates, checkSameAtomCount } from '../formats/system-source.ts';
import { decodeText } from '../formats/text.ts';
import type { TrajectoryReader } from '../formats/trajectory.ts';
import { unpackFiles } from '../formats/unpack.ts';
import type { Box } from '../model/box.ts';
import { InputError, MissingFileError } from '../model/errors.ts';
import { formatCount } from '../model/limits.ts';
import { makeMoleculesWhole } from '../model/molecules.ts';
import type { Frame } from '../model/state.ts';
import { reportProgress, type Task } from '../model/task.ts';
import type { Topology } from '../model/topology.ts';
import { type Recognized, theOnly, withoutCopies } from '../prepare/choose-files.ts';
import { guessBonds } from '../prepare/guess-bonds.ts';
import { COORDINATE_READERS, TOPOLOGY_READERS } from '../prepare/open-files.ts';

/** Its frames have whole molecules, and its topology has bonds to draw. */
export interface Playback extends TrajectoryReader {
  readonly title: string;
  readonly topology: Topology;
}

const READERS: Partial<Record<FileKind, (file: InputFile) => Promise<TrajectoryReader>>> = {
  dcd: async (file) => (await import('../formats/dcd/read.ts')).readDcd(file),
  xtc: async (file) => (await import('../formats/xtc/read.ts')).readXtc(file),
  trr: async (file) => (await import('../formats/trr/read.ts')).readTrr(file),
  xyz: async (file) => (await import('../formats/xyz/read.ts')).readXyz(file),
  pdb: async (file) => (await import('../formats/pdb/models.ts')).readPdbModels(file),
};

/** What can say which atoms a trajectory has, best first: topologies know the bonds, and .gro files no elements. */
const ATOM_SOURCES = ['amber-topology', 'gromacs-topology', 'pdb', 'mmcif', 'gro', 'openmm-system'] as const;

/** nm. Structures without a crystal carry a cell of 1 Å, which converters copy into trajectories. */
const PLACEHOLDER_CELL = 0.11;

const isTrajectory = ({ kind }: Recognized): boolean => kind !== 'pdb' && kind in READERS;

function hasSeveralModels(file: Recognized): boolean {
  if (file.kind !== 'pdb') return false;
  const text = decodeText(file);
  const firstEnd = text.search(/^END/m);
  return firstEnd >= 0 && /^(ATOM|HETATM)/m.test(text.slice(firstEnd));
}

function recognizeAll(files: readonly InputFile[]): Recognized[] {
  return withoutCopies(unpackFiles(files)).map((file) => ({ ...file, kind: recognize(file) }));
}

/** What the files have to play: a trajectory, or the models of a PDB file, which could as well start a run. */
export function playableIn(files: readonly InputFile[]): 'trajectory' | 'models' | undefined {
  const all = recognizeAll(files);
  if (all.some(isTrajectory)) return 'trajectory';
  return all.some(hasSeveralModels) ? 'models' : undefined;
}

export async function openPlayback(files: readonly InputFile[], task: Task = {}): Promise<Playback> {
  await reportProgress(task, 'Unpacking', 0);
  const all = recognizeAll(files);
  const file =
    theOnly(all.filter(isTrajectory), 'trajectory') ??
    theOnly(all.filter(hasSeveralModels), 'trajectory') ??
    all.find(({ kind }) => kind === 'pdb');
  const read = file && READERS[file.kind];
  if (!file || !read) throw new InputError('There is nothing to play. Open a DCD, XTC, TRR, XYZ or PDB file.');
  await reportProgress(task, `Reading ${file.name}`, 0);
  const reader = await read(file);
  const { positions, box } = reader.frame(0);
  const coordinates = { file: file.name, positions: Float64Array.from(positions), box: realBox(box) };
  const others = all.filter((other) => other !== file);
  const { topology, warnings } = await findTopology(reader, { coordinates, files: others }, task);
  return {
    ...reader,
    title: baseNameOf(file.name),
    topology,
    warnings: [...reader.warnings, ...warnings],
    frame: (index) => withWholeMolecules(reader.frame(index), topology),
  };
}

interface Context {
  /** The trajectory's first frame. */
  readonly coordinates: Coordinates;
  readonly files: readonly Recognized[];
}

/** From the best of the other files that fits the trajectory, else from the trajectory itself. */
async function findTopology(
  reader: TrajectoryReader,
  context: Context,
  task: Task,
): Promise<{ topology: Topology; warnings: string[] }> {
  const failures: InputError[] = [];
  const found = (topology: Topology, source: string): { topology: Topology; warnings: string[] } => ({
    topology,
    warnings: failures.map(({ message }) => `${message} The atoms are those of ${source} instead.`),
  });
  for (const kind of ATOM_SOURCES) {
    for (const file of context.files.filter((other) => other.kind === kind)) {
      await reportProgress(task, `Reading ${file.name}`, 0);
      try {
        return found(await readAtoms({ ...file, kind }, context), file.name);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        failures.push(error);
      }
    }
  }
  const { coordinates } = context;
  if (reader.topology) return found(withGuessedBonds(reader.topology, coordinates), coordinates.file);
  const advice = 'Add a PDB, mmCIF, .gro or topology file with the same atoms.';
  const message = `${coordinates.file} holds only the positions of ${formatCount(reader.atomCount)} atoms. ${advice}`;
  throw failures[0] ?? new MissingFileError(message, { kind: 'topology' });
}

async function readAtoms(file: Recognized<(typeof ATOM_SOURCES)[number]>, context: Context): Promise<Topology> {
  if (file.kind !== 'pdb' && file.kind !== 'mmcif' && file.kind !== 'gro') {
    return (await TOPOLOGY_READERS[file.kind](file, { ...context, flexibleWater: false })).system.topology;
  }
  const structure = await COORDINATE_READERS[file.kind](file);
  if (!structure.topology) throw new InputError('The file does not name its atoms.', { file: file.name });
  checkSameAtomCount(structure.topology.atomCount, file.name, context.coordinates);
  return withGuessedBonds(structure.topology, structure);
}

function withGuessedBonds(topology: Topology, { positions, box }: Coordinates): Topology {
  return { ...topology, bonds: guessBonds(topology, positions, realBox(box)) };
}

function realBox(box: Box | null): Box | null {
  return box && Math.min(box[0], box[4], box[8]) > PLACEHOLDER_CELL ? box : null;
}

function withWholeMolecules(frame: Frame, { bonds }: Topology): Frame {
  const box = realBox(frame.box);
  if (!box) return { ...frame, box };
  const positions = Float64Array.from(frame.positions);
  makeMoleculesWhole(bonds, positions, box);
  return { ...frame, positions: new Float32Array(positions) };
}
