import { Element } from '../../model/elements.ts';
import { InputError } from '../../model/errors.ts';
import { checkAtomCount } from '../../model/limits.ts';
import type { SettingValues } from '../../model/parameter.ts';
import { SystemBuilder } from '../../model/system-builder.ts';
import type { Term, TermKind } from '../../model/terms.ts';
import { describeAtoms } from '../../model/topology.ts';
import { chemicalBondsAmong } from '../chemical-bonds.ts';
import type { InputFile } from '../input-file.ts';
import { stemOf } from '../paths.ts';
import {
  type Companions,
  type Coordinates,
  checkSameAtomCount,
  checkSites,
  type SystemSource,
  unsupported,
} from '../system-source.ts';
import { quote } from '../text.ts';
import { integerAttribute, numberAttribute, readXml, requiredChild, textAttribute, type XmlElement } from '../xml.ts';
import { LISTED_FORCES, type ListedForce } from './listed-forces.ts';
import { addExceptions, readBorn, readLennardJonesTable, readNonbonded, TABULATED_LENNARD_JONES } from './nonbonded.ts';
import { HEAVIEST_HYDROGEN, unnamedTopology } from './unnamed-topology.ts';
import { boxOf, numbersOf, particleAttributes, particlesOf, rowsOf } from './xml-parts.ts';

/** Forces of which a System has at most one. */
const SINGLE_FORCES = [
  'NonbondedForce',
  'CustomNonbondedForce',
  'GBSAOBCForce',
  'CMMotionRemover',
  'MonteCarloBarostat',
  'AndersenThermostat',
] as const;

type SingleForces = Partial<Record<(typeof SINGLE_FORCES)[number], XmlElement>>;
type TermLists = Map<TermKind, Term[]>;

export function readOpenmmSystem(file: InputFile, { coordinates }: Pick<Companions, 'coordinates'>): SystemSource {
  const root = readXml(file);
  const particles = requiredChild(root, 'Particles').children;
  const atomCount = particles.length;
  checkAtomCount(atomCount, root);
  const masses = particles.map(readMass);
  const { single, terms } = readForces(root, atomCount);
  terms.set('fixedDistances', readConstraints(root, atomCount));
  terms.set('virtualSites', readSites(particles, masses));

  const warnings: string[] = [];
  const nonbonded = readNonbonded(single.NonbondedForce, atomCount, warnings);
  const tabulated = single.CustomNonbondedForce && readLennardJonesTable(single.CustomNonbondedForce, atomCount);
  const { types, table } = tabulated ?? nonbonded.lennardJones;
  const born = single.GBSAOBCForce && readBorn(single.GBSAOBCForce, nonbonded.charges, warnings);
  checkSameAtomCount(atomCount, file.name, coordinates);

  const builder = new SystemBuilder();
  const { bonds, links } = connectionsOf(terms, atomCount);
  const names = coordinates.topology ?? unnamedTopology(masses, bonds, links);
  const sites = new Set(terms.get('virtualSites')?.map((site) => site.atoms[0]));
  for (const [atom, mass] of masses.entries()) {
    const residue = names.atomResidues[atom];
    if (residue !== names.atomResidues[atom - 1]) builder.addResidue(names.residues[residue]);
    builder.addAtom({
      name: names.atomNames[atom],
      element: sites.has(atom) ? Element.none : names.elements[atom],
      mass,
      charge: nonbonded.charges[atom],
      lennardJonesType: types[atom],
      born: born?.[atom],
    });
  }
  for (let slot = 0; slot < bonds.length; slot += 2) builder.connect(bonds[slot], bonds[slot + 1]);
  for (const [kind, list] of terms) for (const term of list) builder.addTerm(kind, term.atoms, term.parameters);
  if (single.NonbondedForce) addExceptions(builder, single.NonbondedForce);
  checkElements(coordinates, masses, particles);

  return {
    title: stemOf(coordinates.topology ? coordinates.file : file.name),
    system: builder.build(table),
    // Every System and State has a box, 2 nm wide by default, whether it is periodic or not.
    box: nonbonded.periodic ? (coordinates.box ?? boxOf(root)) : null,
    suggestedSettings: { ...nonbonded.settings, ...ensembleSettings(single, warnings) },
    warnings,
  };
}

function readMass(particle: XmlElement): number {
  const mass = numberAttribute(particle, 'mass');
  if (mass < 0) throw new InputError('The mass is negative.', particle);
  return mass;
}

function readForces(root: XmlElement, atomCount: number): { single: SingleForces; terms: TermLists } {
  const single: SingleForces = {};
  const terms: TermLists = new Map();
  for (const force of rowsOf(root, 'Forces')) {
    const [type, energy] = [textAttribute(force, 'type'), force.attributes.energy];
    const listed = LISTED_FORCES.find((candidate) => candidate.type === type && candidate.custom?.energy === energy);
    const name = SINGLE_FORCES.find((candidate) => candidate === type);
    if (listed) {
      terms.set(listed.kind, (terms.get(listed.kind) ?? []).concat(readTerms(force, listed, atomCount)));
    } else if (!name || (energy !== undefined && energy !== TABULATED_LENNARD_JONES)) {
      throw unsupported(`OpenMM's ${type}${energy === undefined ? '' : ` with the energy ${quote(energy)}`}`, force);
    } else if (single[name]) {
      throw unsupported(`a second ${type}`, force);
    } else {
      single[name] = force;
    }
  }
  return { single, terms };
}

function readTerms(force: XmlElement, { list, atoms, parameters }: ListedForce, atomCount: number): Term[] {
  return requiredChild(force, list).children.map((row) => ({
    atoms: particlesOf(row, atoms, atomCount),
    parameters: parameters.map((name) => (name === 'periodicity' ? integerAttribute : numberAttribute)(row, name)),
  }));
}

function readConstraints(root: XmlElement, atomCount: number): Term[] {
  return rowsOf(root, 'Constraints').map((row) => ({
    atoms: particlesOf(row, particleAttributes(2), atomCount),
    parameters: numbersOf(row, ['d']),
  }));
}

function readSites(particles: readonly XmlElement[], masses: readonly number[]): Term[] {
  const sites = particles.flatMap(({ children }, atom) =>
    children.map((site): Term => {
      const parents = (count: number): number[] => particlesOf(site, particleAttributes(count), particles.length);
      switch (site.name) {
        case 'TwoParticleAverageSite':
          return { atoms: [atom, ...parents(2), parents(2)[1]], parameters: [...laterWeights(site, 2), 0, 0] };
        case 'ThreeParticleAverageSite':
          return { atoms: [atom, ...parents(3)], parameters: [...laterWeights(site, 3), 0] };
        case 'OutOfPlaneSite':
          return { atoms: [atom, ...parents(3)], parameters: numbersOf(site, ['w12', 'w13', 'wc']) };
        default:
          throw unsupported(`OpenMM's ${site.name}`, site);
      }
    }),
  );
  checkSites(sites, masses, (atom) => particles[atom]);
  return sites;
}

/** The weights of an average after the first, which they determine. */
function laterWeights(site: XmlElement, count: number): number[] {
  const weights = numbersOf(site, ['w1', 'w2', 'w3'].slice(0, count));
  const total = weights.reduce((sum, weight) => sum + weight);
  if (Math.abs(total - 1) > 1e-6) throw new InputError(`The weights add up to ${total}, not to 1.`, site);
  return weights.slice(1);
}

/** As flat pairs: the chemical bonds, and those together with what ties virtual sites to their molecules. */
function connectionsOf(terms: TermLists, atomCount: number): { bonds: Int32Array; links: number[] } {
  const distances = [...(terms.get('bonds') ?? []), ...(terms.get('fixedDistances') ?? [])];
  const bonds = chemicalBondsAmong(atomCount, distances).flatMap((bond) => bond.atoms);
  const ties = (terms.get('virtualSites') ?? []).flatMap((site) => site.atoms.slice(0, 2));
  return { bonds: Int32Array.from(bonds), links: [...bonds, ...ties] };
}

/** A System has no names to compare, but a structure in another order puts hydrogens where heavy atoms are. */
function checkElements(
  { file, topology }: Coordinates,
  masses: readonly number[],
  particles: readonly XmlElement[],
): void {
  const atom = masses.findIndex((mass, n) => topology?.elements[n] === Element.hydrogen && mass > HEAVIEST_HYDROGEN);
  if (atom < 0 || !topology) return;
  throw new InputError(
    `This particle weighs ${masses[atom]} amu, but in ${file} it is ${describeAtoms(topology, [atom])}. ` +
      'The files must list the same atoms in the same order.',
    particles[atom],
  );
}

function ensembleSettings(forces: SingleForces, warnings: string[]): SettingValues {
  const { MonteCarloBarostat: barostat, AndersenThermostat: thermostat } = forces;
  if (barostat)
    warnings.push(`${barostat.file} has a Monte Carlo barostat; Holonome holds its pressure by cell rescaling.`);
  if (thermostat) warnings.push(`${thermostat.file} has an Andersen thermostat; only its temperature is taken over.`);
  const heated = thermostat ?? barostat;
  return {
    comRemoval: forces.CMMotionRemover !== undefined,
    ...(forces.GBSAOBCForce && { implicitSolvent: 'obc2' }),
    ...(barostat && { pressure: numberAttribute(barostat, 'pressure') }),
    ...(heated && { temperature: numberAttribute(heated, 'temperature') }),
  };
}
