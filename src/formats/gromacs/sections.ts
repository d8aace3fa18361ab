import { InputError, type Place } from '../../model/errors.ts';
import { unsupported } from '../system-source.ts';
import { parseInteger, parseNumber, quote } from '../text.ts';
import type { Line } from './preprocess.ts';

/** Lines by the name of their section; sections of the same name are joined. */
export type Sections = Map<string, Line[]>;

export interface MoleculeTypeRecord {
  readonly header: Line;
  readonly sections: Sections;
}

/** A topology as its file has it: what holds for all molecules, and each molecule type's own sections. */
export interface TopologyRecord {
  readonly shared: Sections;
  readonly moleculeTypes: readonly MoleculeTypeRecord[];
  readonly warnings: readonly string[];
}

const SHARED_SECTIONS = new Set(
  `defaults atomtypes bondtypes constrainttypes pairtypes angletypes dihedraltypes nonbond_params cmaptypes
  implicit_genborn_params implicit_surface_params system molecules`.split(/\s+/),
);

const MOLECULE_SECTIONS = new Set(
  `atoms bonds pairs angles dihedrals constraints settles exclusions virtual_sites2 virtual_sites3
  position_restraints`.split(/\s+/),
);

/** Refused only in a molecule that the system uses. */
export const UNSUPPORTED_SECTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    cmap: 'CMAP backbone corrections',
    polarization: 'polarisation',
    water_polarization: 'polarisation',
    thole_polarization: 'polarisation',
    pairs_nb: 'pairs that replace the nonbonded interaction',
    virtual_sites1: 'virtual sites on one atom',
    virtual_sites4: 'virtual sites built from four atoms',
    virtual_sitesn: 'virtual sites at the centre of a group',
    distance_restraints: 'distance restraints',
    dihedral_restraints: 'dihedral restraints',
    orientation_restraints: 'orientation restraints',
    angle_restraints: 'angle restraints',
    angle_restraints_z: 'angle restraints',
  }),
);

export function groupSections(lines: readonly Line[]): TopologyRecord {
  const shared: Sections = new Map();
  const moleculeTypes: MoleculeTypeRecord[] = [];
  const warnings: string[] = [];
  const openSection = (name: string, place: Line): ((line: Line) => unknown) => {
    if (name === 'moleculetype') return (header) => moleculeTypes.push({ header, sections: new Map() });
    if (name === 'intermolecular_interactions') throw unsupported('[ intermolecular_interactions ]', place);
    if (SHARED_SECTIONS.has(name)) return appendTo(shared, name);
    if (MOLECULE_SECTIONS.has(name) || UNSUPPORTED_SECTIONS.has(name)) {
      const molecule = moleculeTypes.at(-1);
      if (!molecule) throw new InputError(`[ ${name} ] comes before any [ moleculetype ].`, place);
      return appendTo(molecule.sections, name);
    }
    warnings.push(`${place.file}, line ${place.line}: the unknown section ${quote(name)} was skipped.`);
    return () => undefined;
  };

  // Text before the first section is a banner.
  let take: ((line: Line) => unknown) | undefined;
  for (const line of lines) {
    if (line.fields[0].startsWith('[')) take = openSection(sectionNameOf(line), line);
    else take?.(line);
  }
  return { shared, moleculeTypes, warnings };
}

function sectionNameOf(line: Line): string {
  const name = /^\[([^\]]+)\]/.exec(line.fields.join(''))?.[1];
  if (!name) throw new InputError(`${quote(line.fields.join(' '))} is not a whole section name.`, line);
  return name
    .toLowerCase()
    .replaceAll('-', '_')
    .replace(/^dummies/, 'virtual_sites');
}

function appendTo(sections: Sections, name: string): (line: Line) => unknown {
  const lines = sections.get(name) ?? [];
  sections.set(name, lines);
  return (line) => lines.push(line);
}

/** The numbers from field `start` on, of which there must be at least `count`. Later ones are for state B. */
export function numbersOf(line: Line, start: number, count: number): number[] {
  return Array.from({ length: count }, (_, n) => parseNumber(line.fields[start + n], `column ${start + n + 1}`, line));
}

/** A function type that is left out is 1. */
export function functionOf(line: Line, column: number): number {
  return parseInteger(line.fields[column] ?? '1', 'the function type', line);
}

/** The index of an atom that a line gives by its number in the molecule. */
export function atomOf(field: string | undefined, atomCount: number, place: Place): number {
  const number = parseInteger(field, 'an atom', place);
  if (number >= 1 && number <= atomCount) return number - 1;
  throw new InputError(`There is no atom ${number}: the molecule has ${atomCount}.`, place);
}
