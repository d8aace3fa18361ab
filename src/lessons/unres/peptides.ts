import type { PreparationSettings } from '../../prepare/parameters.ts';
import { buildUnitedPeptide } from '../../prepare/unres/united-peptide.ts';
import type { LoadedUnited } from '../../prepare/unres/united-system.ts';

/** The paper's unit of time: that of angstrom, amu and kcal/mol. */
export const FS_PER_MTU = 48.9;

export function decamer(name: 'ALA' | 'GLY', peptideShape: PreparationSettings['peptideShape']): LoadedUnited {
  return buildUnitedPeptide(new Array(10).fill(name), { peptideShape });
}

export const seedsUpTo = (count: number): number[] => Array.from({ length: count }, (_, n) => n + 1);
