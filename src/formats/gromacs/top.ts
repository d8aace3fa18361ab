import { vectorAt } from '../../math/vector.ts';
import { InputError } from '../../model/errors.ts';
import { checkAtomCount, checkTypeCount } from '../../model/limits.ts';
import { tabulateLennardJones } from '../../model/system.ts';
import { SystemBuilder } from '../../model/system-builder.ts';
import type { InputFile } from '../input-file.ts';
import { stemOf } from '../paths.ts';
import { type Companions, checkSameAtomCount, type SystemSource } from '../system-source.ts';
import { parseInteger, quote } from '../text.ts';
import { ForceField } from './force-field.ts';
import { includeFinder } from './includes.ts';
import { type MoleculeAtom, type MoleculeType, resolveMoleculeType } from './molecule-type.ts';
import { preprocess } from './preprocess.ts';
import { groupSections, type MoleculeTypeRecord, type TopologyRecord } from './sections.ts';

const CHAIN_NAMES = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** A line of [ molecules ]. */
interface Block {
  readonly molecule: MoleculeType;
  readonly copies: number;
}

export function readGromacsTopology(file: InputFile, { coordinates, files, flexibleWater }: Companions): SystemSource {
  const warnings: string[] = [];
  const lines = preprocess(file, flexibleWater ? ['FLEXIBLE'] : [], includeFinder(file.name, files, warnings));
  const record = groupSections(lines);
  if (!record.shared.get('molecules')?.length) {
    const end = lines.findLast((line) => line.file === file.name) ?? { file: file.name };
    throw new InputError('The topology ends without [ molecules ]: it is cut short, or only a part of one.', end);
  }
  const forceField = new ForceField(record.shared, file.name);
  const blocks = readBlocks(record, forceField);
  const atomCount = blocks.reduce((sum, { molecule, copies }) => sum + copies * molecule.atoms.length, 0);
  checkSameAtomCount(atomCount, file.name, coordinates);

  const molecules = new Set(blocks.map(({ molecule }) => molecule));
  const usedTypes = [...molecules].flatMap(({ atoms }) => atoms.map(({ type }) => type));
  const types = [...new Map(usedTypes.map((type) => [type.name, type])).values()];
  checkTypeCount(types.length, { file: file.name });
  const builder = new MoleculeStamper(new Map(types.map(({ name }, index) => [name, index])), coordinates.positions);
  for (const { molecule, copies } of blocks) for (let copy = 0; copy < copies; copy++) builder.addMolecule(molecule);
  return {
    title: record.shared.get('system')?.[0]?.fields.join(' ').slice(0, 80) ?? stemOf(file.name),
    system: builder.build(tabulateLennardJones(types.length, (i, j) => forceField.nonbonded(types[i], types[j]))),
    box: coordinates.box,
    warnings: [...warnings, ...record.warnings],
  };
}

/** Only molecule types that are used are resolved, so a force field may define others that Holonome cannot compute. */
function readBlocks({ shared, moleculeTypes }: TopologyRecord, forceField: ForceField): Block[] {
  const nameOf = (record: MoleculeTypeRecord): string => record.header.fields[0];
  const exact = new Map(moleculeTypes.map((record) => [nameOf(record), record]));
  const anyCase = new Map(moleculeTypes.map((record) => [nameOf(record).toLowerCase(), record]));
  const replaced = moleculeTypes.find((record) => exact.get(nameOf(record)) !== record);
  if (replaced) throw new InputError(`The molecule ${nameOf(replaced)} is defined again later.`, replaced.header);

  const resolved = new Map<MoleculeTypeRecord, MoleculeType>();
  let atomCount = 0;
  return (shared.get('molecules') ?? []).flatMap((line) => {
    const [name, count] = line.fields;
    const record = exact.get(name) ?? anyCase.get(name.toLowerCase());
    if (!record) throw new InputError(`There is no [ moleculetype ] named ${quote(name)}.`, line);
    const copies = parseInteger(count, 'the number of molecules', line);
    if (copies < 0) throw new InputError('The number of molecules is negative.', line);
    if (copies === 0) return [];
    const molecule = resolved.get(record) ?? resolveMoleculeType(record, forceField);
    resolved.set(record, molecule);
    atomCount += copies * molecule.atoms.length;
    checkAtomCount(atomCount, line);
    return [{ molecule, copies }];
  });
}

const inSameResidue = ({ residue: a }: MoleculeAtom, { residue: b }: MoleculeAtom): boolean =>
  a.number === b.number && a.insertionCode === b.insertionCode && a.name === b.name;

/** Adds copies of molecule types. As in GROMACS, molecules of one residue are numbered on from the last residue. */
class MoleculeStamper extends SystemBuilder {
  private lastResidueNumber = 0;
  private chainCount = 0;

  constructor(
    private readonly typeIndices: ReadonlyMap<string, number>,
    private readonly positions: Float64Array,
  ) {
    super();
  }

  addMolecule({ atoms, terms, bonds, exclusions, restraints }: MoleculeType): void {
    const first = this.atomCount;
    this.addAtoms(atoms);
    for (const term of terms)
      this.addTerm(
        term.kind,
        term.atoms.map((atom) => first + atom),
        term.parameters,
      );
    for (const [i, j] of bonds) this.connect(first + i, first + j);
    for (const [i, j] of exclusions) this.exclude(first + i, first + j);
    for (const { atom, stiffness } of restraints) {
      this.addTerm('positionRestraints', [first + atom], [...vectorAt(this.positions, first + atom), stiffness]);
    }
  }

  private addAtoms(atoms: readonly MoleculeAtom[]): void {
    const isChain = !inSameResidue(atoms[0], atoms[atoms.length - 1]);
    const chain = isChain ? CHAIN_NAMES[this.chainCount++ % CHAIN_NAMES.length] : '';
    for (const [index, atom] of atoms.entries()) {
      const { name, element, mass, charge, residue, type } = atom;
      if (index === 0 || !inSameResidue(atom, atoms[index - 1])) {
        this.lastResidueNumber = isChain ? residue.number : this.lastResidueNumber + 1;
        this.addResidue({ ...residue, number: this.lastResidueNumber, chain });
      }
      this.addAtom({ name, element, mass, charge, lennardJonesType: this.typeIndices.get(type.name) ?? 0 });
    }
  }
}
