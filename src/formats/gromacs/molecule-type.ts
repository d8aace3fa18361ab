import { pairKey } from '../../math/graph.ts';
import { Element, guessElement } from '../../model/elements.ts';
import { InputError } from '../../model/errors.ts';
import type { Residue } from '../../model/topology.ts';
import { chemicalBondsAmong } from '../chemical-bonds.ts';
import { checkSites, unsupported } from '../system-source.ts';
import { parseInteger, parseNumber } from '../text.ts';
import { pairsWithinBonds } from './exclusions.ts';
import type { AtomType, ForceField } from './force-field.ts';
import { DIRECTIVES, type Directive, type FunctionType, type KindedTerm } from './functions.ts';
import type { Line } from './preprocess.ts';
import { atomOf, functionOf, type MoleculeTypeRecord, numbersOf, UNSUPPORTED_SECTIONS } from './sections.ts';

/** Force fields use 3; far more would exclude every pair of a large molecule. */
const MOST_EXCLUDED_BONDS = 10;

export interface MoleculeAtom {
  readonly name: string;
  readonly type: AtomType;
  readonly residue: Omit<Residue, 'chain'>;
  readonly element: number;
  readonly mass: number;
  readonly charge: number;
}

/** One molecule with every parameter looked up, and atoms counted from 0. */
export interface MoleculeType {
  readonly atoms: readonly MoleculeAtom[];
  readonly terms: readonly KindedTerm[];
  readonly bonds: readonly (readonly number[])[];
  readonly exclusions: readonly (readonly number[])[];
  /** Their anchors come from the coordinates. */
  readonly restraints: readonly { readonly atom: number; readonly stiffness: number }[];
}

export function resolveMoleculeType({ header, sections }: MoleculeTypeRecord, forceField: ForceField): MoleculeType {
  const linesOf = (name: string): Line[] => sections.get(name) ?? [];
  for (const [name, what] of UNSUPPORTED_SECTIONS) {
    if (linesOf(name).length > 0) throw unsupported(`${what} ([ ${name} ])`, linesOf(name)[0]);
  }
  const atoms = linesOf('atoms').map((line, index) => readAtom(line, index, forceField));
  if (atoms.length === 0) throw new InputError(`The molecule ${header.fields[0]} has no [ atoms ].`, header);
  const interactions = Object.entries(DIRECTIVES).flatMap(([name, directive]) =>
    linesOf(name).map((line) => readInteraction(line, directive, atoms, forceField)),
  );
  const terms = interactions.flatMap((interaction) => interaction.terms);
  checkMasses(atoms, terms, linesOf('atoms'));

  const connections = interactions.filter(({ excludes }) => excludes);
  const exclusions = [
    ...pairsWithinBonds(
      atoms.length,
      connections.flatMap((connection) => connection.atoms),
      excludedBondsOf(header),
    ),
    ...linesOf('exclusions').flatMap((line) => {
      const [first, ...others] = line.fields.map((field) => atomOf(field, atoms.length, line));
      return others.map((other) => [first, other]);
    }),
  ];
  const excluded = new Set(exclusions.map(([i, j]) => pairKey(atoms.length, i, j)));
  const links = [
    ...connections.map((connection) => connection.terms[0] ?? { atoms: connection.atoms, parameters: [Number.NaN] }),
    ...interactions.flatMap((interaction) => (interaction.atoms.length === 1 ? interaction.terms : [])),
  ];
  return {
    atoms,
    terms: [...terms, ...linesOf('pairs').map((line) => readPair(line, atoms, excluded, forceField))],
    bonds: chemicalBondsAmong(atoms.length, links).map((link) => link.atoms),
    exclusions,
    restraints: linesOf('position_restraints').map((line) => readRestraint(line, atoms.length)),
  };
}

/** nr, type, residue number, residue, atom, charge group, and optionally charge and mass */
function readAtom(line: Line, index: number, forceField: ForceField): MoleculeAtom {
  const [number, typeName, residueNumber = '', residueName, name, , chargeField, massField] = line.fields;
  if (parseInteger(number, 'the atom number', line) !== index + 1) {
    throw new InputError(`Atoms must be numbered in order, so this should be ${index + 1}, not ${number}.`, line);
  }
  if (name === undefined) throw new InputError('This atom lacks its type, its residue or its name.', line);
  const type = forceField.atomType(typeName, line);
  const mass = massField === undefined ? type.mass : parseNumber(massField, 'the mass', line);
  const insertionCode = /[A-Za-z]$/.exec(residueNumber)?.[0] ?? '';
  const digits = residueNumber.slice(0, residueNumber.length - insertionCode.length);
  return {
    name,
    type,
    residue: { name: residueName, number: parseInteger(digits, 'the residue number', line), insertionCode },
    element: mass > 0 && type.element > Element.none ? type.element : guessElement(name, mass),
    mass,
    charge: chargeField === undefined ? type.charge : parseNumber(chargeField, 'the charge', line),
  };
}

function checkMasses(atoms: readonly MoleculeAtom[], terms: readonly KindedTerm[], lines: readonly Line[]): void {
  const sites = terms.filter(({ kind }) => kind === 'virtualSites');
  const masses = atoms.map(({ mass }) => mass);
  checkSites(sites, masses, (atom) => lines[atom]);
  const isSite = new Set(sites.map((site) => site.atoms[0]));
  const massless = masses.findIndex((mass, atom) => mass <= 0 && !isSite.has(atom));
  if (massless >= 0) throw new InputError('This atom has no mass, yet it is no virtual site.', lines[massless]);
}

function readAtoms(line: Line, arity: number, atomCount: number): number[] {
  const atoms = Array.from({ length: arity }, (_, slot) => atomOf(line.fields[slot], atomCount, line));
  if (new Set(atoms).size < arity) throw new InputError('The line names an atom twice.', line);
  return atoms;
}

function readInteraction(
  line: Line,
  { arity, table, functions }: Directive,
  molecule: readonly MoleculeAtom[],
  forceField: ForceField,
): Pick<FunctionType, 'excludes'> & { atoms: number[]; terms: KindedTerm[] } {
  const atoms = readAtoms(line, arity, molecule.length);
  const functionType = functionOf(line, arity);
  const form = functions[functionType];
  if (form === undefined) throw new InputError(`There is no function type ${functionType} in this section.`, line);
  if (typeof form === 'string') throw unsupported(`${form} (function type ${functionType})`, line);

  const types = atoms.map((atom) => molecule[atom].type.bondedType);
  const isInline = !table || line.fields.length > arity + 1 || form.parameterCount === 0;
  const sources = isInline ? [{ line, start: arity + 1 }] : forceField.lookUp(table, functionType, types);
  if (sources.length === 0) {
    throw new InputError(`[ ${table} ] has no entry for ${types.join(' ')} with function type ${functionType}.`, line);
  }
  const terms = sources.flatMap((source) =>
    form.terms(atoms, numbersOf(source.line, source.start, form.parameterCount)),
  );
  for (const term of terms) {
    if (term.atoms.some((atom) => atom >= molecule.length)) {
      throw new InputError('The oxygen of a rigid water must be followed by its two hydrogens.', line);
    }
    if (term.kind === 'periodicTorsions' && !Number.isInteger(term.parameters[0])) {
      throw new InputError(`The multiplicity must be a whole number, not ${term.parameters[0]}.`, line);
    }
  }
  return { atoms, terms, excludes: form.excludes };
}

/** Function 1 may give its own Lennard-Jones parameters; function 2 gives a Coulomb scale and charges before them. */
function readPair(
  line: Line,
  molecule: readonly MoleculeAtom[],
  excluded: ReadonlySet<number>,
  forceField: ForceField,
): KindedTerm {
  const atoms = readAtoms(line, 2, molecule.length);
  if (!excluded.has(pairKey(molecule.length, atoms[0], atoms[1]))) {
    throw unsupported('a 1-4 pair on top of the full interaction of two atoms that are not excluded', line);
  }
  const [a, b] = atoms.map((atom) => molecule[atom]);
  const functionType = functionOf(line, 2);
  if (functionType > 2 || functionType < 1) throw new InputError('Pairs have function type 1 or 2.', line);
  const [scale, first, second] =
    functionType === 2 ? numbersOf(line, 3, 3) : [forceField.coulombScale, a.charge, b.charge];
  const { c6, c12 } =
    line.fields.length > 3
      ? forceField.coefficientsFrom(numbersOf(line, functionType === 2 ? 6 : 3, 2))
      : forceField.pair(a.type, b.type, line);
  return { kind: 'scaledPairs', atoms, parameters: [scale * first * second, c6, c12] };
}

function readRestraint(line: Line, atomCount: number): { atom: number; stiffness: number } {
  if (functionOf(line, 1) !== 1) throw unsupported('flat-bottomed position restraints', line);
  const [x, y, z] = numbersOf(line, 2, 3);
  if (x !== y || y !== z) throw unsupported('position restraints whose stiffness differs between x, y and z', line);
  return { atom: atomOf(line.fields[0], atomCount, line), stiffness: x };
}

function excludedBondsOf(header: Line): number {
  const reach = parseInteger(header.fields[1], 'nrexcl', header);
  if (reach >= 0 && reach <= MOST_EXCLUDED_BONDS) return reach;
  throw new InputError(`nrexcl must be from 0 to ${MOST_EXCLUDED_BONDS}, not ${reach}.`, header);
}
