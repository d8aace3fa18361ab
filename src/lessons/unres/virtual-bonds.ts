import type { UnitedChains } from '../../prepare/unres/united-system.ts';

/** The paper's own coordinates for one chain, along one axis: the first alpha carbon, every dC, and every dX. */
export interface VirtualBonds {
  readonly size: number;
  /** G of equation 26, dense. */
  readonly inertia: Float64Array;
  /** For each site, how much of each coordinate goes into its position. */
  readonly sites: readonly number[][];
  /** The coordinates of flat site vectors, along `axis`. */
  of(vectors: Float64Array, axis: number): number[];
}

/** G = A^T M A + H, entry by entry as in equations 26 to 29. */
export function virtualBonds({ parameters, sequence, alphaCarbons, sideChains }: UnitedChains): VirtualBonds {
  const residues = [...alphaCarbons.keys()];
  const branched = residues.filter((k) => sequence[k] !== 'G');
  const size = residues.length + branched.length;
  const row = (entry: (coordinate: number) => number): number[] => Array.from({ length: size }, (_, n) => entry(n));
  const peptide = (k: number): number[] => row((n) => (n <= k ? 1 : n === k + 1 ? 1 / 2 : 0));
  const alphaCarbon = (k: number): number[] => row((n) => Number(n <= k));
  const sideChain = (k: number): number[] => row((n) => Number(n <= k || branched[n - residues.length] === k));
  const { peptideMass } = parameters.bonds;
  const massOf = (k: number): number => parameters.residues[sequence[k]].mass;
  const centres = [
    ...residues.slice(0, -1).map((k) => ({ mass: peptideMass, shares: peptide(k) })),
    ...residues.map((k) => ({ mass: massOf(k), shares: sideChain(k) })),
  ];
  const moments = [0, ...residues.slice(1).map(() => peptideMass / 12), ...branched.map((k) => massOf(k) / 3)];
  const inertia = Float64Array.from({ length: size * size }, (_, n) => {
    const [i, j] = [Math.floor(n / size), n % size];
    return centres.reduce((sum, { mass, shares }) => sum + mass * shares[i] * shares[j], i === j ? moments[i] : 0);
  });
  return {
    size,
    inertia,
    sites: residues.flatMap((k) => (sequence[k] === 'G' ? [alphaCarbon(k)] : [alphaCarbon(k), sideChain(k)])),
    of(vectors, axis): number[] {
      const at = (site: number): number => vectors[3 * site + axis];
      return [
        ...residues.map((k) => at(alphaCarbons[k]) - (k > 0 ? at(alphaCarbons[k - 1]) : 0)),
        ...branched.map((k) => at(sideChains[k]) - at(alphaCarbons[k])),
      ];
    },
  };
}
