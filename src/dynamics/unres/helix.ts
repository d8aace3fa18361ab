import { dihedralOf, vectorAt } from '../../math/vector.ts';
import { RADIANS_PER_DEGREE } from '../../model/units.ts';
import type { UnitedChains } from '../../prepare/unres/united-system.ts';
import { dihedralResidues } from './torsions.ts';

/** The virtual dihedrals (degrees) that count as a right-handed helix. */
const HELICAL = [20, 80];

/** Every gamma, in degrees. */
export function virtualDihedrals(chains: UnitedChains, positions: ArrayLike<number>): number[] {
  return Array.from(dihedralResidues(chains), (k) => {
    const [a, b, c, d] = [k - 1, k, k + 1, k + 2].map((residue) => vectorAt(positions, chains.alphaCarbons[residue]));
    return dihedralOf(a, b, c, d) / RADIANS_PER_DEGREE;
  });
}

/** In per cent. A helical dihedral counts only beside another, since a lone one is a turn. */
export function helixFraction(dihedrals: readonly number[]): number {
  const helical = dihedrals.map((gamma) => gamma > HELICAL[0] && gamma < HELICAL[1]);
  const count = helical.filter((isHelical, n) => isHelical && (helical[n - 1] || helical[n + 1])).length;
  return (100 * count) / Math.max(1, dihedrals.length);
}
