import type { NonbondedModel } from '../../../forces/nonbonded-model.ts';
import { adjacencyOf, membersOf } from '../../../math/graph.ts';
import type { LennardJonesTable, System } from '../../../model/system.ts';
import { listTerms } from '../../../model/terms.ts';
import { COULOMB, NM_PER_ANGSTROM } from '../../../model/units.ts';
import type { Value } from '../device/layout.ts';
import { type Constants, roomFor } from '../device/link.ts';

/** nm. Stands for no cutoff, since WGSL has no infinity. */
const FARTHEST = 1e9;

/** The System as shaders/lib/model.wgsl has it. */
export function encodeModel(system: System): { constants: Constants; model: Value } {
  const { atomCount } = system.topology;
  const { types, typeCount, table } = renumberTypes(system.lennardJones);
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
    return {
      charge: Math.sqrt(COULOMB) * system.charges[atom],
      lennardJonesType: types[system.lennardJonesTypes[atom]],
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
