import { type ReactElement, useCallback, useEffect, useMemo, useState } from 'react';
import type { NamedMethod } from '../../constraints/method-table.ts';
import { constraintParameters } from '../../constraints/parameters.ts';
import { chartCsv } from '../../experiment/live-analysis.ts';
import type { Lane } from '../../lessons/solver-race/lane.ts';
import { MEASURES, type Measure, raceChart } from '../../lessons/solver-race/pictures.ts';
import type { Race } from '../../lessons/solver-race/race.ts';
import type { Chart, Series } from '../../model/chart.ts';
import { type ChartCanvas, seriesColor } from '../plots/chart-canvas.ts';
import { PlotCard } from '../plots/plot-card.tsx';

/** So that a short race still has whole numbers on its axis. */
const SHORTEST_AXIS = 12;

const METHOD_NAMES = Object.keys(constraintParameters.constraintMethod.choices).filter((name) => name !== 'auto');

/** A method has the same colour in every race. */
export const colorIndexOf = (method: NamedMethod): number => METHOD_NAMES.indexOf(method);

/** There are more methods than colours. Those that repeat one are dashed. */
export function isDashed(method: NamedMethod): boolean {
  const index = colorIndexOf(method);
  return METHOD_NAMES.slice(0, index).some((_, earlier) => seriesColor(earlier) === seriesColor(index));
}

interface Props {
  readonly race: Race;
  readonly measure: Measure;
  /** Its iterations are dotted. */
  readonly followed: Lane;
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
  useEffect(
    () => canvas?.show(following(chart, race, followed), iteration),
    [canvas, chart, race, followed, iteration],
  );
  const isEmpty = measure === 'distance' && !race.isSolvable;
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

function following({ x, y, series }: Chart, { lanes }: Race, followed: Lane): Chart {
  const lines = lanes.map(
    ({ method }, n): Series => ({
      ...series[n],
      style: isDashed(method) ? 'theory' : 'line',
      follows: colorIndexOf(method),
    }),
  );
  return {
    x: { ...x, range: [0, Math.max(SHORTEST_AXIS, ...series.map((lane) => lane.x.length))] },
    y,
    series: [...lines, { ...lines[lanes.indexOf(followed)], style: 'points' }],
  };
}
