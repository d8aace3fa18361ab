import { type ReactElement, useCallback, useEffect, useRef } from 'react';
import { chartCsv } from '../../experiment/live-analysis.ts';
import type { Chart } from '../../model/chart.ts';
import type { ChartCanvas } from '../plots/chart-canvas.ts';
import { PlotCard } from '../plots/plot-card.tsx';

/** A spectrum has too many curves to name. */
const LONGEST_LEGEND = 24;

/** A finished Chart with its legend and its CSV. */
export function ChartCard({ title, chart }: { readonly title: string; readonly chart: Chart }): ReactElement {
  const shown = useRef<{ chart: Chart; canvas?: ChartCanvas }>({ chart }).current;
  useEffect(() => {
    shown.chart = chart;
    shown.canvas?.show(chart);
  }, [chart, shown]);
  const draw = useCallback(
    (canvas: ChartCanvas) => {
      shown.canvas = canvas;
      canvas.show(shown.chart);
      return () => {
        shown.canvas = undefined;
      };
    },
    [shown],
  );
  const legend = chart.series.filter(({ follows }) => follows === undefined);
  return (
    <PlotCard
      title={title}
      legend={legend.length > LONGEST_LEGEND ? [] : legend}
      draw={draw}
      csv={() => chartCsv(chart)}
    />
  );
}
