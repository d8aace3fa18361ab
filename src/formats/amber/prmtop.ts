import { pairKey } from '../../math/graph.ts';
import { type Box, boxFromLengthsAndAngles } from '../../model/box.ts';
import { Element, guessElement } from '../../model/elements.ts';
import { InputError } from '../../model/errors.ts';
import { type LennardJonesTable, tabulateLennardJones } from '../../model/system.ts';
import { type AtomSpecification, SystemBuilder } from '../../model/system-builder.ts';
import { KJ_PER_KCAL, NM_PER_ANGSTROM } from '../../model/units.ts';
import { chemicalBondsAmong } from '../chemical-bonds.ts';
import type { InputFile } from '../input-file.ts';
import { stemOf } from '../paths.ts';
import { type Companions, checkSameAtomCount, locating, type SystemSource, unsupported } from '../system-source.ts';
import { type Dihedral, readAngles, readBonds, readDihedrals } from './bonded.ts';
import { type Counts, readCounts } from './counts.ts';
import { waterSites } from './extra-points.ts';
import { PrmtopSections } from './sections.ts';

/** AMBER stores charges times the root of its Coulomb constant in kcal/mol Å. */
const AMBER_CHARGE_PER_E = 18.2223;
const TRUNCATED_OCTAHEDRON = 2;

/** Sections that hold physics which would otherwise be lost. */
const UNSUPPORTED_SECTIONS: readonly [RegExp, string][] = [
  [/^(CTITLE$|CHARMM_(?!CMAP)|LENNARD_JONES_14)/, 'the CHARMM terms of a CHAMBER topology'],
  [/CMAP/, 'CMAP backbone corrections, as ff19SB and CHARMM have them'],
  [/^AMOEBA/, 'the multipoles and polarisation of AMOEBA'],
  [/^(POLARIZABILITY|POL_GAUSS)/, 'polarisation'],
  [/^LENNARD_JONES_[CD]COEF/, 'the 12-6-4 ion potential'],
  [/^LES_/, 'locally enhanced sampling'],
];

export function readPrmtop(file: InputFile, { coordinates }: Pick<Companions, 'coordinates'>): SystemSource {
  const sections = new PrmtopSections(file);
  const counts = readCounts(sections);
  refuseUnsupported(sections, counts);
  const atoms = readAtoms(sections, counts);
  const lennardJones = readLennardJones(sections, counts);

  const builder = new SystemBuilder();
  addResidues(builder, sections, counts, atoms);
  addBondsAndSites(builder, sections, counts, atoms);
  for (const angle of readAngles(sections, counts)) builder.addTerm('angles', angle.atoms, angle.parameters);
  addDihedrals(builder, readDihedrals(sections, counts), atoms, lennardJones);
  addExclusions(builder, sections, counts);
  checkSameAtomCount(counts.atoms, file.name, coordinates);
  return {
    title: stemOf(file.name),
    system: builder.build(lennardJones),
    box: coordinates.box ?? readBox(sections, counts),
    warnings: [],
  };
}

function refuseUnsupported(sections: PrmtopSections, counts: Counts): void {
  for (const [pattern, what] of UNSUPPORTED_SECTIONS) {
    const name = sections.names.find((candidate) => pattern.test(candidate));
    if (name) throw unsupported(`${what} (section ${name})`, sections.placeOf(name));
  }
  if (counts.perturbed) throw unsupported('perturbed topologies (IFPERT)', sections.placeOf('POINTERS'));
  if (counts.solventCap) throw unsupported('the restraint of a solvent cap (IFCAP)', sections.placeOf('POINTERS'));
}

function readAtoms(sections: PrmtopSections, counts: Counts): AtomSpecification[] {
  const optional = (name: string): number[] | undefined =>
    sections.has(name) ? sections.numbers(name, counts.atoms) : undefined;
  const names = sections.labels('ATOM_NAME', counts.atoms);
  const charges = sections.numbers('CHARGE', counts.atoms);
  const masses = sections.numbers('MASS', counts.atoms);
  const types = sections.integers('ATOM_TYPE_INDEX', counts.atoms, 1, counts.types);
  const [elements, radii, screens] = ['ATOMIC_NUMBER', 'RADII', 'SCREEN'].map(optional);
  const negative = masses.findIndex((mass) => mass < 0);
  if (negative >= 0) throw new InputError('A mass is negative.', sections.placeOf('MASS', negative));
  return names.map((name, atom) => {
    const stated = masses[atom] > 0 ? (elements?.[atom] ?? Element.none) : Element.none;
    return {
      name,
      element: stated > Element.none ? stated : guessElement(name, masses[atom]),
      mass: masses[atom],
      charge: charges[atom] / AMBER_CHARGE_PER_E,
      lennardJonesType: types[atom] - 1,
      born:
        radii && screens && radii[atom] > 0
          ? { radius: radii[atom] * NM_PER_ANGSTROM, screen: screens[atom] }
          : undefined,
    };
  });
}

/** A negative index points into the 10-12 tables, which today's force fields fill with zeros. */
function readLennardJones(sections: PrmtopSections, { types }: Counts): LennardJonesTable {
  const pairCount = (types * (types + 1)) / 2;
  const indices = sections.integers('NONBONDED_PARM_INDEX', types ** 2, -pairCount, pairCount);
  const repulsions = sections.numbers('LENNARD_JONES_ACOEF', pairCount);
  const dispersions = sections.numbers('LENNARD_JONES_BCOEF', pairCount);
  for (const name of ['HBOND_ACOEF', 'HBOND_BCOEF']) {
    const coefficients = sections.has(name) ? sections.numbers(name) : [];
    if (indices.some((index) => index < 0 && coefficients[-index - 1])) {
      throw unsupported('10-12 hydrogen-bond terms', sections.placeOf(name));
    }
  }
  return tabulateLennardJones(types, (i, j) => {
    const index = indices[Math.max(i, j) * types + Math.min(i, j)] - 1;
    return {
      c6: index < 0 ? 0 : dispersions[index] * KJ_PER_KCAL * NM_PER_ANGSTROM ** 6,
      c12: index < 0 ? 0 : repulsions[index] * KJ_PER_KCAL * NM_PER_ANGSTROM ** 12,
    };
  });
}

function addResidues(
  builder: SystemBuilder,
  sections: PrmtopSections,
  counts: Counts,
  atoms: readonly AtomSpecification[],
): void {
  const names = sections.labels('RESIDUE_LABEL', counts.residues);
  const firstAtoms = sections.integers('RESIDUE_POINTER', counts.residues, 1, counts.atoms);
  const disordered = firstAtoms.findIndex((first, n) => (n === 0 ? first !== 1 : first <= firstAtoms[n - 1]));
  if (disordered >= 0) {
    throw new InputError('The residues are not in order.', sections.placeOf('RESIDUE_POINTER', disordered));
  }
  let next = 0;
  for (const [index, atom] of atoms.entries()) {
    if (index + 1 === firstAtoms[next]) builder.addResidue({ name: names[next++] });
    builder.addAtom(atom);
  }
}

/** A bond to an extra point only says where the point lies, and has no energy. */
function addBondsAndSites(
  builder: SystemBuilder,
  sections: PrmtopSections,
  counts: Counts,
  atoms: readonly AtomSpecification[],
): void {
  const bonds = readBonds(sections, counts);
  const springs = bonds.filter((bond) => bond.atoms.every((atom) => atoms[atom].mass > 0));
  for (const spring of springs) builder.addTerm('bonds', spring.atoms, spring.parameters);
  for (const bond of chemicalBondsAmong(counts.atoms, springs)) builder.connect(bond.atoms[0], bond.atoms[1]);
  const sites = waterSites(atoms, bonds, sections.placeOf('MASS'));
  for (const [n, site] of sites.entries()) {
    builder.addTerm('virtualSites', site.atoms, site.parameters);
    for (const parent of site.atoms.slice(1)) builder.exclude(site.atoms[0], parent);
    if (sites[n - 1]?.atoms[1] === site.atoms[1]) builder.exclude(site.atoms[0], sites[n - 1].atoms[0]);
  }
}

function addDihedrals(
  builder: SystemBuilder,
  dihedrals: readonly Dihedral[],
  atoms: readonly AtomSpecification[],
  { typeCount, c6, c12 }: LennardJonesTable,
): void {
  const paired = new Set<number>();
  for (const { atoms: quartet, parameters, pairScales } of dihedrals) {
    builder.addTerm('periodicTorsions', quartet, parameters);
    const [i, , , j] = quartet;
    if (!pairScales || paired.has(pairKey(atoms.length, i, j))) continue;
    paired.add(pairKey(atoms.length, i, j));
    const [coulomb, lennardJones] = pairScales;
    const types = atoms[i].lennardJonesType * typeCount + atoms[j].lennardJonesType;
    const chargeProduct = coulomb * atoms[i].charge * atoms[j].charge;
    builder.addTerm('scaledPairs', [i, j], [chargeProduct, lennardJones * c6[types], lennardJones * c12[types]]);
  }
}

/** An atom that excludes nothing lists a single 0. */
function addExclusions(builder: SystemBuilder, sections: PrmtopSections, counts: Counts): void {
  const lengths = sections.integers('NUMBER_EXCLUDED_ATOMS', counts.atoms, 0, counts.atoms);
  const partners = sections.integers('EXCLUDED_ATOMS_LIST', counts.exclusions, 0, counts.atoms);
  if (lengths.reduce((sum, length) => sum + length, 0) !== partners.length) {
    const problem = 'NUMBER_EXCLUDED_ATOMS does not add up to the length of EXCLUDED_ATOMS_LIST.';
    throw new InputError(problem, sections.placeOf('NUMBER_EXCLUDED_ATOMS'));
  }
  let slot = 0;
  for (const [atom, length] of lengths.entries()) {
    for (const end = slot + length; slot < end; slot++)
      if (partners[slot] > 0) builder.exclude(atom, partners[slot] - 1);
  }
}

function readBox(sections: PrmtopSections, { boxShape }: Counts): Box | null {
  if (boxShape === 0 || !sections.has('BOX_DIMENSIONS')) return null;
  const [beta, ...lengths] = sections.numbers('BOX_DIMENSIONS', 4);
  const [a, b, c] = lengths.map((length) => length * NM_PER_ANGSTROM);
  const other = boxShape === TRUNCATED_OCTAHEDRON ? beta : 90;
  return locating(sections.placeOf('BOX_DIMENSIONS', 0), () =>
    boxFromLengthsAndAngles([a, b, c], [other, beta, other]),
  );
}
