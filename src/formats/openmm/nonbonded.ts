import { InputError } from '../../model/errors.ts';
import { checkTypeCount } from '../../model/limits.ts';
import type { SettingValues } from '../../model/parameter.ts';
import { BORN_SOLVENT_DIELECTRIC, BORN_SURFACE_TENSION, REACTION_FIELD_DIELECTRIC } from '../../model/solvent.ts';
import {
  dispersionAndRepulsion,
  type LennardJonesTable,
  lorentzBerthelotTable,
  type SigmaEpsilon,
} from '../../model/system.ts';
import type { AtomSpecification, SystemBuilder } from '../../model/system-builder.ts';
import { unsupported } from '../system-source.ts';
import { integerAttribute, numberAttribute, type XmlElement } from '../xml.ts';
import { numbersOf, particleAttributes, particlesOf, perParticleRows, rowsOf } from './xml-parts.ts';

/** NonbondedForce's methods. */
export const METHOD = { noCutoff: 0, cutoffNonPeriodic: 1, cutoffPeriodic: 2, ewald: 3, pme: 4 } as const;

/** The constants of Holonome's reaction field and implicit solvent, under OpenMM's names. */
export const REACTION_FIELD = { rfDielectric: REACTION_FIELD_DIELECTRIC };
export const IMPLICIT_SOLVENT = {
  soluteDielectric: 1,
  solventDielectric: BORN_SOLVENT_DIELECTRIC,
  surfaceAreaEnergy: BORN_SURFACE_TENSION,
};

/** NonbondedForce knows only Lorentz-Berthelot mixing, so any other table is a custom force with this energy. */
export const TABULATED_LENNARD_JONES = 'c12(type1,type2)/r^12-c6(type1,type2)/r^6';

export interface LennardJonesTypes {
  readonly types: readonly number[];
  readonly table: LennardJonesTable;
}

export interface Nonbonded {
  readonly charges: readonly number[];
  readonly lennardJones: LennardJonesTypes;
  readonly periodic: boolean;
  readonly settings: SettingValues;
}

/** A System without a NonbondedForce has neither charges nor Lennard-Jones. */
export function readNonbonded(force: XmlElement | undefined, atomCount: number, warnings: string[]): Nonbonded {
  if (!force) {
    const zeros = new Array<number>(atomCount).fill(0);
    const table = lorentzBerthelotTable([{ sigma: 0, epsilon: 0 }]);
    return { charges: zeros, lennardJones: { types: zeros, table }, periodic: false, settings: { nonbonded: 'none' } };
  }
  const [offset] = [...rowsOf(force, 'ParticleOffsets'), ...rowsOf(force, 'ExceptionOffsets')];
  if (offset) throw unsupported('the parameter offsets of alchemical Systems', offset);
  if (force.attributes.includeDirectSpace === '0') throw unsupported('a NonbondedForce without direct space', force);
  const rows = perParticleRows(force, atomCount);
  const method = integerAttribute(force, 'method');
  return {
    charges: rows.map((row) => numberAttribute(row, 'q')),
    lennardJones: gatherTypes(rows),
    periodic: method >= METHOD.cutoffPeriodic,
    settings: settingsOf(force, method, warnings),
  };
}

function settingsOf(force: XmlElement, method: number, warnings: string[]): SettingValues {
  if (method === METHOD.noCutoff) return { nonbonded: 'none' };
  if (method < 0 || method > METHOD.pme) throw unsupported(`LJPME (nonbonded method ${method})`, force);
  if (force.attributes.useSwitchingFunction === '1') throw unsupported('a Lennard-Jones switching function', force);
  const cutoff = numberAttribute(force, 'cutoff');
  const shared = { cutoff, dispersionCorrection: force.attributes.dispersionCorrection === '1' };
  if (method >= METHOD.ewald) {
    if (method === METHOD.ewald) warnings.push(`${force.file} asks for a plain Ewald sum; it is computed on a mesh.`);
    return { ...shared, nonbonded: 'pme', ewaldTolerance: numberAttribute(force, 'ewaldTolerance') };
  }
  const dielectric = numberAttribute(force, 'rfDielectric');
  if (dielectric !== REACTION_FIELD.rfDielectric) {
    throw unsupported(
      `a reaction field with a dielectric of ${dielectric}, only ${REACTION_FIELD.rfDielectric}`,
      force,
    );
  }
  return { ...shared, nonbonded: 'reaction-field' };
}

/** Particles with the same sigma and epsilon share a type. */
function gatherTypes(rows: readonly XmlElement[]): LennardJonesTypes {
  const indices = new Map<string, number>();
  const distinct: SigmaEpsilon[] = [];
  const types = rows.map((row) => {
    const [sigma, epsilon] = numbersOf(row, ['sig', 'eps']);
    if (epsilon < 0) throw new InputError('Epsilon is negative.', row);
    const key = epsilon === 0 ? '' : `${sigma} ${epsilon}`;
    const type = indices.get(key) ?? distinct.push({ sigma, epsilon }) - 1;
    indices.set(key, type);
    checkTypeCount(distinct.length, row);
    return type;
  });
  return { types, table: lorentzBerthelotTable(distinct) };
}

export function addExceptions(builder: SystemBuilder, force: XmlElement): void {
  const attributes = particleAttributes(2);
  for (const row of rowsOf(force, 'Exceptions')) {
    const atoms = particlesOf(row, attributes, builder.atomCount);
    const [chargeProduct, sigma, epsilon] = numbersOf(row, ['q', 'sig', 'eps']);
    const { c6, c12 } = dispersionAndRepulsion({ sigma, epsilon });
    if (chargeProduct === 0 && epsilon === 0) builder.exclude(atoms[0], atoms[1]);
    else builder.addTerm('scaledPairs', atoms, [chargeProduct, c6, c12]);
  }
}

/** Reads back the table that an export writes. */
export function readLennardJonesTable(force: XmlElement, atomCount: number): LennardJonesTypes {
  const [c6, c12] = ['c6', 'c12'].map((name) => {
    const table = rowsOf(force, 'Functions').find((candidate) => candidate.attributes.name === name);
    return Float64Array.from(table ? rowsOf(table, 'Values') : [], (value) => numberAttribute(value, 'v'));
  });
  const typeCount = Math.sqrt(c6.length);
  checkTypeCount(typeCount, force);
  const types = perParticleRows(force, atomCount).map((row) => integerAttribute(row, 'param1'));
  if (!Number.isInteger(typeCount) || c12.length !== c6.length || types.some((type) => type < 0 || type >= typeCount)) {
    throw new InputError('The tables c6 and c12 do not fit the types of the particles.', force);
  }
  return { types, table: { typeCount, c6, c12 } };
}

/** The radii and screening factors of a GBSAOBCForce, which must be the OBC2 model that Holonome has. */
export function readBorn(
  force: XmlElement,
  charges: readonly number[],
  warnings: string[],
): AtomSpecification['born'][] {
  if (integerAttribute(force, 'method') !== METHOD.noCutoff) throw unsupported('implicit solvent with a cutoff', force);
  for (const [name, ours] of Object.entries(IMPLICIT_SOLVENT)) {
    const theirs = numberAttribute(force, name, ours);
    if (theirs === ours) continue;
    // Water's dielectric constant is quoted as anything from 78 to 80, which moves the energy by under 0.03 %.
    const isWater = name === 'solventDielectric' && theirs >= 78 && theirs <= 80;
    if (!isWater) throw unsupported(`implicit solvent with ${name} ${theirs}, only ${ours}`, force);
    warnings.push(`${force.file} gives the solvent a dielectric constant of ${theirs}; Holonome uses ${ours}.`);
  }
  return perParticleRows(force, charges.length).map((row, atom) => {
    const [charge, radius, screen] = numbersOf(row, ['q', 'r', 'scale']);
    if (Math.abs(charge - charges[atom]) > 1e-9) throw unsupported('implicit solvent with charges of its own', row);
    if (radius <= 0.009) throw new InputError('A Born radius must be more than its offset of 0.009 nm.', row);
    return { radius, screen };
  });
}
