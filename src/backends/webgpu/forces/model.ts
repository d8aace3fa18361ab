import type { NonbondedModel } from '../../../forces/nonbonded-model.ts';
import { adjacencyOf, membersOf } from '../../../math/graph.ts';
import type { LennardJonesTable, System } from '../../../model/system.ts';
import { listTerms } from '../../../model/terms.ts';
import { COULOMB, NM_PER_ANGSTROM } from '../../../model/units.ts';
import type { Value } from '../device/layout.ts';
import { type Constants, roomFor } from '../device/link.ts';

/** nm. Stands for no cutoff, since WGSL has no infinity. */
const FARTHEST = 1e9;

/** Relative: a table that differs from the mixing rule by less does so by its rounding. */
const MIXING_TOLERANCE = 2e-7;

/** The System as shaders/lib/model.wgsl has it. */
export function encodeModel(system: System): { constants: Constants; model: Value } {
  const { atomCount } = system.topology;
  const { types, typeCount, table } = renumberTypes(system.lennardJones);
  const mixing = mixingParametersOf(table, typeCount);
  const sites = listTerms('virtualSites', system.terms.virtualSites).map(({ atoms, parameters }) => ({
    atom: atoms[0],
    parents: atoms.slice(1),
    weights: parameters,
  }));
  const siteNumbers = new Map(sites.map(({ atom }, row) => [atom, row + 1]));
  const excluded = adjacencyOf(atomCount, system.exclusions);
  const exclusions: number[] = [];
  const atoms = Array.from({ length: atomCount }, (_, atom) => {
    const partners = [atom, ...membersOf(excluded, atom)];
    const lennardJonesType = types[system.lennardJonesTypes[atom]];
    return {
      mixing: mixing?.[lennardJonesType] ?? [],
      charge: Math.sqrt(COULOMB) * system.charges[atom],
      lennardJonesType,
      site: siteNumbers.get(atom) ?? 0,
      firstExclusion: exclusions.length,
      endExclusion: exclusions.push(...partners),
      lowestExcluded: Math.min(...partners),
      highestExcluded: Math.max(...partners),
    };
  });
  return {
    constants: {
      ATOM_COUNT: atomCount,
      EXCLUSION_COUNT: exclusions.length,
      SITE_COUNT: sites.length,
      SITE_ROOM: roomFor(sites.length),
      FOLLOWS_MIXING_RULE: mixing !== undefined,
      TYPE_COUNT: typeCount,
      TYPE_PAIR_COUNT: table.length,
    },
    model: { atoms, exclusions, sites, lennardJones: table },
  };
}

/** Gives number 0 to every type without Lennard-Jones forces, so that kernels can skip the table for them. */
function renumberTypes({ typeCount, c6, c12 }: LennardJonesTable): {
  types: number[];
  typeCount: number;
  table: number[][];
} {
  const all = Array.from({ length: typeCount }, (_, type) => type);
  const coefficients = (i: number, j: number): number[] => [c6[i * typeCount + j], c12[i * typeCount + j]];
  const kept = [-1, ...all.filter((i) => all.some((j) => coefficients(i, j).some((value) => value !== 0)))];
  return {
    types: all.map((type) => Math.max(0, kept.indexOf(type))),
    typeCount: kept.length,
    table: kept.flatMap((i) => kept.map((j) => (i < 0 || j < 0 ? [0, 0] : coefficients(i, j)))),
  };
}

/** Each type's sigma / 2 and 2 sqrt(epsilon), if the rule of Lorentz and Berthelot gives the whole table from these. */
function mixingParametersOf(table: readonly number[][], typeCount: number): number[][] | undefined {
  const parameters = Array.from({ length: typeCount }, (_, type) => {
    const [c6, c12] = table[type * typeCount + type];
    return c6 > 0 && c12 > 0 ? [0.5 * (c12 / c6) ** (1 / 6), c6 / Math.sqrt(c12)] : [0, 0];
  });
  const follows = table.every((coefficients, pair) => {
    const [a, b] = [parameters[Math.floor(pair / typeCount)], parameters[pair % typeCount]];
    const mixed = [6, 12].map((power) => a[1] * b[1] * (a[0] + b[0]) ** power);
    return coefficients.every((given, n) => Math.abs(mixed[n] - given) <= MIXING_TOLERANCE * Math.abs(given));
  });
  return follows ? parameters : undefined;
}

/** The constants of shaders/lib/pair-potential.wgsl. Those of the other kinds of electrostatics are zero. */
export function potentialConstants({ cutoff, electrostatics }: NonbondedModel): Constants {
  const { k, c } = electrostatics.kind === 'reaction-field' ? electrostatics : { k: 0, c: 0 };
  return {
    CUTOFF: Math.min(cutoff, FARTHEST),
    REACTION_FIELD_K: k,
    REACTION_FIELD_C: c,
    EWALD_ALPHA: electrostatics.kind === 'pme' ? electrostatics.alpha : 0,
    DIELECTRIC_LENGTH: electrostatics.kind === 'distance-dielectric' ? NM_PER_ANGSTROM : 0,
  };
}
