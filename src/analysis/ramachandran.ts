import type { Series } from '../model/chart.ts';
import type { Analysis } from './analysis.ts';
import { backboneDihedrals, dihedralAxis, dihedralInDegrees } from './dihedrals.ts';

/** The oldest points are dropped beyond this many. */
const TRAIL_POINTS = 2000;

/** Psi against phi for each residue, now and over the recent past. */
export const ramachandran: Analysis = ({ topology }) => {
  const residues = backboneDihedrals(topology);
  if (residues.length === 0) return undefined;
  let now: number[][] = [];
  let trail: number[][] = [];
  const seriesOf = (label: string, points: readonly number[][]): Series => ({
    label,
    style: 'points',
    x: points.map(([phi]) => phi),
    y: points.map(([, psi]) => psi),
  });
  return {
    add({ positions }): void {
      trail = trail.concat(now).slice(-TRAIL_POINTS);
      now = residues.map(({ phi, psi }) => [dihedralInDegrees(positions, phi), dihedralInDegrees(positions, psi)]);
    },
    chart: () => ({
      x: dihedralAxis('φ'),
      y: dihedralAxis('ψ'),
      series: [seriesOf('Earlier', trail), seriesOf('Now', now)],
    }),
  };
};
