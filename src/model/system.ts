import type { TermTables } from './terms.ts';
import type { Topology } from './topology.ts';

/** c12 / r^12 - c6 / r^6 for every pair of types, at [typeI * typeCount + typeJ]. */
export interface LennardJonesTable {
  readonly typeCount: number;
  readonly c6: Float64Array;
  readonly c12: Float64Array;
}

/** Per-atom parameters of the implicit solvent. */
export interface BornParameters {
  /** Full radii (nm), before the offset is taken off. */
  readonly radii: Float64Array;
  readonly screens: Float64Array;
}

/** A molecular model: everything that stays constant during a run. It is plain data. */
export interface System {
  readonly topology: Topology;
  /** amu. Zero marks a virtual site or an atom held in place. */
  readonly masses: Float64Array;
  readonly charges: Float64Array;
  readonly lennardJonesTypes: Int32Array;
  readonly lennardJones: LennardJonesTable;
  /** Pairs left out of the nonbonded sum: flat, sorted, lower index first. */
  readonly exclusions: Int32Array;
  readonly terms: TermTables;
  readonly born?: BornParameters;
}

export interface SigmaEpsilon {
  readonly sigma: number;
  readonly epsilon: number;
}

export function dispersionAndRepulsion({ sigma, epsilon }: SigmaEpsilon): {
  c6: number;
  c12: number;
} {
  return { c6: 4 * epsilon * sigma ** 6, c12: 4 * epsilon * sigma ** 12 };
}

/** Arithmetic mean of sigma, geometric mean of epsilon. */
export function mixLorentzBerthelot(a: SigmaEpsilon, b: SigmaEpsilon): SigmaEpsilon {
  return {
    sigma: (a.sigma + b.sigma) / 2,
    epsilon: Math.sqrt(a.epsilon * b.epsilon),
  };
}

export function tabulateLennardJones(
  typeCount: number,
  coefficients: (typeI: number, typeJ: number) => { c6: number; c12: number },
): LennardJonesTable {
  const pairs = Array.from({ length: typeCount ** 2 }, (_, n) =>
    coefficients(Math.floor(n / typeCount), n % typeCount),
  );
  return {
    typeCount,
    c6: Float64Array.from(pairs, (pair) => pair.c6),
    c12: Float64Array.from(pairs, (pair) => pair.c12),
  };
}

export function lorentzBerthelotTable(types: readonly SigmaEpsilon[]): LennardJonesTable {
  return tabulateLennardJones(types.length, (i, j) => dispersionAndRepulsion(mixLorentzBerthelot(types[i], types[j])));
}

/** 1 / mass, and zero for what does not move by itself. */
export function inverseMassesOf(system: Pick<System, 'masses'>): Float64Array {
  return system.masses.map((mass) => (mass > 0 ? 1 / mass : 0));
}

export function totalMass(system: System): number {
  return system.masses.reduce((sum, mass) => sum + mass, 0);
}

export function netCharge(system: System): number {
  return system.charges.reduce((sum, charge) => sum + charge, 0);
}
