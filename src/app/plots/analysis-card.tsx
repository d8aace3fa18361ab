import { type ReactElement, useCallback, useRef, useState } from 'react';
import { ANALYSES, type AnalysisName } from '../../analysis/catalog.ts';
import { chartCsv } from '../../experiment/live-analysis.ts';
import type { Chart } from '../../model/chart.ts';
import { followFeed } from '../run/follow-feed.ts';
import type { Run } from '../run/run.ts';
import { formatNumber } from '../ui/format.ts';
import { reportProblem } from '../workspace/open-run.ts';
import type { ChartCanvas } from './chart-canvas.ts';
import { type LegendEntry, PlotCard } from './plot-card.tsx';
import { legendOf, overlaid } from './two-runs.ts';

const REDRAW_MS = 1000;

interface Props {
  /** One run, or the two that are compared. */
  readonly runs: readonly Run[];
  readonly name: AnalysisName;
  onRemove(): void;
}

/** A distribution or a correlation, gathered from when it is first shown and afresh when a setting changes. */
export function AnalysisCard({ runs, name, onRemove }: Props): ReactElement {
  const latest = useRef<Chart>(undefined);
  const [captions, setCaptions] = useState<{ legend: LegendEntry[]; note?: string }>({ legend: [] });
  const draw = useCallback(
    (canvas: ChartCanvas) => {
      let stopped = false;
      const show = ([own, twin]: (Chart | undefined)[]): void => {
        if (stopped) return;
        const chart = own && twin ? overlaid(own, twin) : own;
        latest.current = chart;
        if (chart) canvas.show(chart);
        setCaptions({ legend: chart ? legendOf(chart) : [], note: noteOn(chart) });
      };
      const stop = followFeed(runs[0], REDRAW_MS, () =>
        Promise.all(runs.map((run) => run.chart(name))).then(show, reportProblem),
      );
      return () => {
        stopped = true;
        stop();
      };
    },
    [runs, name],
  );
  return (
    <PlotCard
      title={ANALYSES[name].title}
      legend={captions.legend}
      note={captions.note}
      draw={draw}
      csv={() => (latest.current ? chartCsv(latest.current) : '')}
      onRemove={() => {
        for (const run of runs) run.forgetChart(name);
        onRemove();
      }}
    />
  );
}

function noteOn(chart: Chart | undefined): string | undefined {
  if (!chart) return 'This does not apply to the system as it is set up now.';
  return chart.results
    ?.filter(({ value }) => Number.isFinite(value))
    .map(({ label, value, standardError, unit }) => {
      const error = standardError > 0 && Number.isFinite(standardError) ? ` ± ${formatNumber(standardError, 1)}` : '';
      return `${label} ${formatNumber(value, 3)}${error} ${unit}`;
    })
    .join(' · ');
}
