/** A race as a plot and as positions to draw. It imports no solver, so that a page need not load them. */
import { largestDifference } from '../../math/arrays.ts';
import type { Chart } from '../../model/chart.ts';
import type { Lane, Standing } from './lane.ts';
import type { Race } from './race.ts';

export const MEASURES = {
  residual: { label: 'Constraint error', unit: 'relative' },
  distance: { label: "Distance from RATTLE's step", unit: 'nm' },
} as const;

export type Measure = keyof typeof MEASURES;

/** Stands in for zero, which a logarithmic axis cannot show. */
const ROUND_OFF = 1e-16;
/** A magnified knock moves an atom by this much (nm), a third of a bond. */
const PLAIN_TO_SEE = 0.035;

/** All lanes on one plot. */
export function raceChart({ lanes }: Race, measure: Measure = 'residual'): Chart {
  return {
    x: { label: 'Iteration', unit: '' },
    y: { ...MEASURES[measure], logarithmic: true },
    series: lanes.map(({ title, standings }) => ({
      label: title,
      style: 'line',
      x: [...standings.keys()],
      y: standings.map((standing) => Math.max(ROUND_OFF, standing[measure])),
    })),
  };
}

/** A lane that has ended stays where it ended. */
export function standingAfter({ standings }: Lane, iterations: number): Standing {
  return standings[Math.min(iterations, standings.length - 1)];
}

/**
 * The positions with their offsets from the lane's finish enlarged, all by one factor, so that the largest shrinks
 * as its logarithm does: by equal lengths for equal decades. As they are if the lane never finishes.
 */
export function magnifiedAfter(lane: Lane, iterations: number): Float64Array {
  const { positions } = standingAfter(lane, iterations);
  const goal = lane.finish?.positions;
  if (!goal) return positions;
  const [first, now] = [lane.standings[0].positions, positions].map((from) => largestDifference(from, goal));
  if (now <= ROUND_OFF) return positions;
  const shown = (PLAIN_TO_SEE * Math.log(now / ROUND_OFF)) / Math.log(first / ROUND_OFF);
  const factor = Math.max(1, shown / now);
  return goal.map((x, n) => x + factor * (positions[n] - x));
}
