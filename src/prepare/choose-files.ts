import type { InputFile } from '../formats/input-file.ts';
import { extensionOf } from '../formats/paths.ts';
import { describeKind, type FileKind, recognize } from '../formats/recognize.ts';
import { InputError, MissingFileError } from '../model/errors.ts';

/** Each kind of topology with its engine's own kind of coordinates, and what to call those in a message. */
const ENGINES = {
  'amber-topology': { coordinates: 'amber-coordinates', wanted: 'an .inpcrd, .rst7 or PDB file' },
  'gromacs-topology': { coordinates: 'gro', wanted: 'a .gro or PDB file' },
  'openmm-system': { coordinates: 'openmm-state', wanted: 'a State XML or PDB file' },
} as const;

const TOPOLOGIES = Object.keys(ENGINES) as TopologyKind[];
const ENGINE_COORDINATES = TOPOLOGIES.map((kind) => ENGINES[kind].coordinates);
const STRUCTURES = ['pdb', 'mmcif'] as const;

export type TopologyKind = keyof typeof ENGINES;
export type CoordinateKind = (typeof ENGINE_COORDINATES | typeof STRUCTURES)[number];
export type Recognized<Kind extends FileKind = FileKind> = InputFile & { readonly kind: Kind };

/** Files that a user could believe to have had an effect. */
const UNUSED_KINDS = ['mdp', 'openmm-integrator', 'psf', 'small-molecule'] as const;

export interface BareFiles {
  /** Structures, sequences and force fields. */
  readonly bare: readonly InputFile[];
  readonly warnings: readonly string[];
}

export interface EngineFiles {
  readonly topology: Recognized<TopologyKind>;
  readonly coordinates: Recognized<CoordinateKind>;
  /** A structure that names the atoms, for formats that do not. */
  readonly names?: Recognized<CoordinateKind>;
  readonly warnings: readonly string[];
}

/** The files that make the system: a topology with coordinates, or else bare structures and force fields. */
export function chooseFiles(files: readonly InputFile[]): EngineFiles | BareFiles {
  const all = withoutCopies(files)
    .filter(mayStandAlone(files))
    .map((file): Recognized => ({ ...file, kind: recognize(file) }));
  const ofKind = <Kind extends FileKind>(...kinds: readonly Kind[]): Recognized<Kind>[] =>
    all.filter((file): file is Recognized<Kind> => kinds.some((kind) => kind === file.kind));

  const warnings = ofKind(...UNUSED_KINDS).map(({ name, kind }) => `${name} is not read. ${describeKind(kind)}`);

  const topology = theOnly(ofKind(...TOPOLOGIES), 'topology');
  if (!topology) {
    if (ofKind(...STRUCTURES, 'fasta').length === 0) throw nothingToOpen(all, ofKind(...ENGINE_COORDINATES));
    return { bare: ofKind(...STRUCTURES, 'fasta', 'force-field-xml'), warnings };
  }
  const engine = ENGINES[topology.kind];
  const structures = ofKind(...STRUCTURES);
  const candidates = [ofKind(engine.coordinates), ofKind(...ENGINE_COORDINATES), structures];
  const coordinates = theOnly<Recognized<CoordinateKind>>(
    candidates.find((list) => list.length > 0) ?? [],
    `set of coordinates for ${topology.name}`,
  );
  if (!coordinates) throw noCoordinates(topology, all);
  const empty = [topology, coordinates].find(({ bytes }) => bytes.length === 0);
  if (empty) throw new InputError('The file is empty.', { file: empty.name });
  const wantsNames = topology.kind === 'openmm-system' && coordinates.kind === 'openmm-state';
  return {
    topology,
    coordinates,
    names: wantsNames ? theOnly(structures, `structure to name the atoms of ${topology.name}`) : undefined,
    warnings,
  };
}

/**
 * A GROMACS force field's folder holds parts and samples only. Beside a .top file, whatever else looks like a
 * topology is one of its parts, or a note that quotes it.
 */
function mayStandAlone(files: readonly InputFile[]): (file: InputFile) => boolean {
  const isTop = ({ name }: InputFile): boolean => extensionOf(name) === 'top';
  const hasTop = files.some(isTop);
  return (file) => !hasTop || isTop(file) || !(/\.ff\//.test(file.name) || recognize(file) === 'gromacs-topology');
}

/** The same file may arrive twice: by itself and in its folder, or beside its own gzip. */
export function withoutCopies(files: readonly InputFile[]): InputFile[] {
  const kept = new Map<string, InputFile[]>();
  for (const file of files) {
    const namesakes = kept.get(file.name) ?? [];
    if (!namesakes.some(({ bytes }) => areEqual(bytes, file.bytes))) kept.set(file.name, [...namesakes, file]);
  }
  return [...kept.values()].flat();
}

const areEqual = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, n) => byte === b[n]);

function listNames(files: readonly InputFile[]): string {
  const names = files.slice(0, 6).map(({ name }) => name);
  return names.join(', ') + (files.length > names.length ? ` and ${files.length - names.length} more` : '');
}

export function theOnly<File extends InputFile>(files: readonly File[], role: string): File | undefined {
  if (files.length > 1) throw new InputError(`There is more than one ${role}: ${listNames(files)}. Open just one.`);
  return files[0];
}

const describeFile = ({ bytes, kind }: Recognized): string =>
  bytes.length === 0 ? 'The file is empty.' : describeKind(kind);

/** If just one other file came with `file`, it was probably meant as its companion. */
function remarkOnCompanion(file: Recognized, all: readonly Recognized[]): string {
  const others = all.filter((other) => other !== file && other.kind !== 'gromacs-include');
  return others.length === 1 ? ` ${others[0].name} will not do. ${describeFile(others[0])}` : '';
}

function noCoordinates(topology: Recognized<TopologyKind>, all: readonly Recognized[]): InputError {
  const problem = `${topology.name} has no coordinates. Add ${ENGINES[topology.kind].wanted}.`;
  return new MissingFileError(problem + remarkOnCompanion(topology, all), { kind: 'coordinates' });
}

function nothingToOpen(all: readonly Recognized[], [coordinates]: readonly Recognized[]): InputError {
  if (coordinates) {
    const problem = `${coordinates.name} holds only coordinates. Add the topology: a .prmtop, .top or System XML file.`;
    return new MissingFileError(problem + remarkOnCompanion(coordinates, all), { kind: 'topology' });
  }
  if (all.length === 0) return new InputError('There is no file to open.');
  const telling = all.find(({ kind }) => kind !== 'unknown') ?? (all.length === 1 ? all[0] : undefined);
  if (!telling) return new InputError(`None of these is a structure or a topology: ${listNames(all)}.`);
  return new InputError(describeFile(telling), { file: telling.name });
}
