import type { Structure } from '../formats/structure.ts';
import { StructureBuilder } from '../formats/structure-builder.ts';
import { placeByInternals, type Vector } from '../math/vector.ts';
import { InputError } from '../model/errors.ts';
import { defaultsOf } from '../model/parameter.ts';
import type { LoadedSystem } from '../model/state.ts';
import type { Task } from '../model/task.ts';
import { RADIANS_PER_DEGREE } from '../model/units.ts';
import type { ForceField } from './force-field/force-field.ts';
import { loadForceField } from './force-field/load-force-field.ts';
import { type PreparationSettings, preparationParameters } from './parameters.ts';
import { completeStructure } from './structure/complete-structure.ts';
import { readSequence } from './structure/sequence.ts';

/** Degrees. `omega` is that of the peptide bond before the residue; 180 if left out. */
export interface BackboneAngles {
  readonly phi: number;
  readonly psi: number;
  readonly omega?: number;
}

export interface PeptideOptions extends Partial<PreparationSettings> {
  /** For all amino acids, or for each in turn; caps take none. Takes the place of `peptideShape`. */
  readonly backbone?: BackboneAngles | readonly BackboneAngles[];
}

const SHAPES: Readonly<Record<PreparationSettings['peptideShape'], BackboneAngles>> = {
  extended: { phi: -140, psi: 150 },
  helix: { phi: -60, psi: -45 },
};
/** Its ring leaves proline no other. */
const PROLINE_PHI = -65;

/** The bond (Å) to each backbone atom, and the angle (degrees) that it makes with the bond before. */
const BACKBONE = { N: [1.335, 116.6], CA: [1.455, 121.9], C: [1.522, 111], O: [1.229, 120.4] } as const;
/** The caps are what is left of a residue: these of its backbone atoms, under these names. */
const CAP_ATOMS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  ACE: { CA: 'CH3', C: 'C', O: 'O' },
  NME: { N: 'N', CA: 'CH3' },
};

/** An all-atom peptide of L-amino acids, from a sequence such as "NLYIQWLKDG" or "ACE ALA NME". Not minimised. */
export async function buildPeptide(sequence: string, options: PeptideOptions = {}, task?: Task): Promise<LoadedSystem> {
  const forceField = await loadForceField(options.forceField ?? preparationParameters.forceField.default, []);
  return buildChain(readSequence(sequence, 'The sequence'), forceField, options, task);
}

/** As `buildPeptide`, from residue names and with any force field. */
export async function buildChain(
  names: readonly string[],
  forceField: ForceField,
  options: PeptideOptions,
  task?: Task,
): Promise<LoadedSystem> {
  const settings = { ...defaultsOf(preparationParameters), ...options };
  const aminoAcids = names.filter((name) => !CAP_ATOMS[name]);
  const chain = settings.peptideCaps ? ['ACE', ...aminoAcids, 'NME'] : names;
  if (chain.length < 2) throw new InputError('A single amino acid needs caps: the force field has no free one.');
  if (chain.lastIndexOf('ACE') > 0 || chain.slice(0, -1).includes('NME')) {
    throw new InputError('ACE can only start a peptide, and NME only end it.');
  }
  const backbone = options.backbone ?? SHAPES[settings.peptideShape];
  const angles = 'phi' in backbone ? aminoAcids.map(() => backbone) : backbone;
  if (angles.length !== aminoAcids.length) throw new RangeError('Give backbone angles for each amino acid');
  const offset = chain[0] === 'ACE' ? 1 : 0;
  const structure = backboneOf(chain, (residue) => angles[residue - offset] ?? SHAPES.extended);
  const loaded = await completeStructure(structure, forceField, settings, task);
  // That side chains and hydrogens were added is no news here.
  return { ...loaded, warnings: [] };
}

function backboneOf(names: readonly string[], anglesOf: (residue: number) => BackboneAngles): Structure {
  const builder = new StructureBuilder();
  let trail: readonly [Vector, Vector, Vector] = [
    [0, 1, 0],
    [0, 0, 0],
    [1, 0, 0],
  ];
  let previousPsi = 180;
  names.forEach((name, index) => {
    const { phi, psi, omega = 180 } = anglesOf(index);
    const residue = { name, number: index + 1, insertionCode: '', chain: 'A' };
    const place = (atom: keyof typeof BACKBONE, dihedral: number): Vector => {
      const [length, angle] = BACKBONE[atom];
      const angstroms = placeByInternals(trail, length, angle * RADIANS_PER_DEGREE, dihedral * RADIANS_PER_DEGREE);
      const atomName = CAP_ATOMS[name] ? CAP_ATOMS[name][atom] : atom;
      if (atomName) builder.addAtom({ name: atomName, element: undefined, residue, alternateLocation: '', angstroms });
      return angstroms;
    };
    const dihedrals = { N: previousPsi, CA: omega, C: name === 'PRO' || name === 'HYP' ? PROLINE_PHI : phi };
    for (const atom of ['N', 'CA', 'C'] as const) trail = [trail[1], trail[2], place(atom, dihedrals[atom])];
    place('O', psi + 180);
    previousPsi = psi;
  });
  const count = names.filter((name) => !CAP_ATOMS[name]).length;
  return builder.build('The sequence', `Peptide of ${count} amino acid${count === 1 ? '' : 's'}`);
}
