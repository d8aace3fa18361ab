/** Every kind of term that lists its atoms: how many it takes, and its parameters in order. */
export const TERM_LAYOUTS = {
  /** k/2 (r - length)^2 */
  bonds: { atoms: 2, parameters: ['length', 'stiffness'] },
  /** k/2 (theta - angle)^2 about the middle atom */
  angles: { atoms: 3, parameters: ['angle', 'stiffness'] },
  /** k/2 (cos theta - cos angle)^2 */
  cosineAngles: { atoms: 3, parameters: ['angle', 'stiffness'] },
  /** amplitude (1 + cos(periodicity phi - phase)), proper or improper */
  periodicTorsions: {
    atoms: 4,
    parameters: ['periodicity', 'phase', 'amplitude'],
  },
  /** Ryckaert-Bellemans: sum of c_n cos^n(phi - pi) */
  ryckaertBellemans: {
    atoms: 4,
    parameters: ['c0', 'c1', 'c2', 'c3', 'c4', 'c5'],
  },
  /** k/2 (phi - angle)^2, the difference taken in (-pi, pi] */
  harmonicImpropers: { atoms: 4, parameters: ['angle', 'stiffness'] },
  /** 1-4 pairs, already scaled: plain Coulomb and Lennard-Jones with no cutoff. They are in `exclusions` too. */
  scaledPairs: { atoms: 2, parameters: ['chargeProduct', 'c6', 'c12'] },
  /** k/2 |r - (x, y, z)|^2 */
  positionRestraints: { atoms: 1, parameters: ['x', 'y', 'z', 'stiffness'] },
  /** c12 / d^12 - c6 / d^6, with d the distance to the plane z = height */
  walls: { atoms: 1, parameters: ['height', 'c6', 'c12'] },
  /** Distances that the model itself fixes, whatever the settings. */
  fixedDistances: { atoms: 2, parameters: ['length'] },
  /** A massless site from parents a, b, c, in that order: a + wb ab + wc ac + wCross (ab x ac) */
  virtualSites: { atoms: 4, parameters: ['weightB', 'weightC', 'weightCross'] },
} as const;

export type TermKind = keyof typeof TERM_LAYOUTS;
export const TERM_KINDS = Object.keys(TERM_LAYOUTS) as TermKind[];

/** All terms of one kind, row after row. */
export interface Terms {
  readonly count: number;
  readonly atoms: Int32Array;
  readonly parameters: Float64Array;
}

export type TermTables = Readonly<Record<TermKind, Terms>>;

/** One term, for set-up code. */
export interface Term {
  readonly atoms: readonly number[];
  readonly parameters: readonly number[];
}

export function listTerms(kind: TermKind, terms: Terms): Term[] {
  const arity = TERM_LAYOUTS[kind].atoms;
  const width = TERM_LAYOUTS[kind].parameters.length;
  const list: Term[] = [];
  for (let n = 0; n < terms.count; n++) {
    list.push({ atoms: rowOf(terms.atoms, n, arity), parameters: rowOf(terms.parameters, n, width) });
  }
  return list;
}

/** A plain loop, since spreading a subarray is many times slower. */
function rowOf(table: ArrayLike<number>, row: number, width: number): number[] {
  const values = new Array<number>(width);
  for (let column = 0; column < width; column++) values[column] = table[width * row + column];
  return values;
}

export function packTerms(list: readonly Term[]): Terms {
  const [arity, width] = [list.at(0)?.atoms.length ?? 0, list.at(0)?.parameters.length ?? 0];
  const atoms = new Int32Array(arity * list.length);
  const parameters = new Float64Array(width * list.length);
  list.forEach((term, n) => {
    for (let column = 0; column < arity; column++) atoms[arity * n + column] = term.atoms[column];
    for (let column = 0; column < width; column++) parameters[width * n + column] = term.parameters[column];
  });
  return { count: list.length, atoms, parameters };
}
