import type { Analysis } from './analysis.ts';

const MOST_POINTS = 4000;

/** Velocity against position along x, for a system of a single particle. */
export const phasePortrait: Analysis = ({ topology, start }) => {
  if (topology.atomCount !== 1) return undefined;
  const x: number[] = [];
  const y: number[] = [];
  return {
    add({ positions, velocities }): void {
      x.push(positions[0] - start.positions[0]);
      y.push(velocities[0]);
      for (const values of [x, y]) values.splice(0, values.length - MOST_POINTS);
    },
    chart: () => ({
      x: { label: 'Position', unit: 'nm' },
      y: { label: 'Velocity', unit: 'nm/ps' },
      series: [{ label: 'This run', style: 'points', x: [...x], y: [...y] }],
    }),
  };
};
