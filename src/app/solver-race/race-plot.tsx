import { type ReactElement, useCallback, useEffect, useMemo, useState } from 'react';
import { chartCsv } from '../../experiment/live-analysis.ts';
import { MEASURES, type Measure, raceChart } from '../../lessons/solver-race/pictures.ts';
import type { Race } from '../../lessons/solver-race/race.ts';
import type { Chart } from '../../model/chart.ts';
import { type ChartCanvas, seriesColor } from '../plots/chart-canvas.ts';
import { PlotCard } from '../plots/plot-card.tsx';

/** So that a short race still has whole numbers on its axis. */
const SHORTEST_AXIS = 12;

/** There are more methods than colours. Those that repeat one are dashed. */
export function isDashed(lane: number): boolean {
  return Array.from({ length: lane }, (_, earlier) => seriesColor(earlier)).includes(seriesColor(lane));
}

interface Props {
  readonly race: Race;
  readonly measure: Measure;
  /** The index of the lane whose iterations are dotted. */
  readonly followed: number;
  readonly iteration: number;
}

/** The standings are its legend. */
export function RacePlot({ race, measure, followed, iteration }: Props): ReactElement {
  const [canvas, setCanvas] = useState<ChartCanvas>();
  const draw = useCallback((created: ChartCanvas) => {
    setCanvas(created);
    return () => setCanvas(undefined);
  }, []);
  const chart = useMemo(() => raceChart(race, measure), [race, measure]);
  useEffect(() => canvas?.show(following(chart, followed), iteration), [canvas, chart, followed, iteration]);
  const isEmpty = Number.isNaN(race.lanes[0].standings[0][measure]);
  return (
    <PlotCard
      title={MEASURES[measure].label}
      legend={[]}
      note={isEmpty ? "After this knock no step of RATTLE's is found to compare with." : undefined}
      draw={draw}
      csv={() => chartCsv(chart)}
    />
  );
}

function following({ x, y, series }: Chart, followed: number): Chart {
  return {
    x: { ...x, range: [0, Math.max(SHORTEST_AXIS, ...series.map((lane) => lane.x.length))] },
    y,
    series: [
      ...series.map((lane, index) => (isDashed(index) ? { ...lane, style: 'theory' as const } : lane)),
      // The canvas takes up a new colour only with a new layout, so each lane has its own series of dots.
      ...series.map((lane, index) => ({
        ...lane,
        ...(index !== followed && { x: [], y: [] }),
        style: 'points' as const,
        follows: index,
      })),
    ],
  };
}
