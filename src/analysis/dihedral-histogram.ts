import type { Series } from '../model/chart.ts';
import type { Analysis } from './analysis.ts';
import { backboneDihedrals, dihedralAxis, dihedralInDegrees, heavyAtomDihedrals } from './dihedrals.ts';
import { Histogram } from './histogram.ts';

const BINS = 36;
const UNIFORM: Series = { label: 'All angles alike', style: 'theory', x: [-180, 180], y: [1 / 360, 1 / 360] };

/** How often each angle occurs: phi and psi in a peptide, and otherwise every torsion of the heavy atoms. */
export const dihedralHistogram: Analysis = ({ topology }) => {
  const backbone = backboneDihedrals(topology);
  const kinds =
    backbone.length > 0
      ? { φ: backbone.map(({ phi }) => phi), ψ: backbone.map(({ psi }) => psi) }
      : { Torsions: heavyAtomDihedrals(topology) };
  const groups = Object.entries(kinds).map(([label, quartets]) => ({
    label,
    quartets,
    histogram: new Histogram(-180, 180, BINS),
  }));
  if (groups[0].quartets.length === 0) return undefined;
  return {
    add({ positions }): void {
      for (const { quartets, histogram } of groups) {
        for (const quartet of quartets) histogram.add(dihedralInDegrees(positions, quartet));
      }
    },
    chart: () => ({
      x: dihedralAxis('Dihedral angle'),
      y: { label: 'Probability', unit: '1/°' },
      series: [
        ...groups.map(({ label, histogram }) => histogram.series(label, groups.length > 1 ? 'line' : 'bars')),
        UNIFORM,
      ],
    }),
  };
};
