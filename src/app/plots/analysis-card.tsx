import { type ReactElement, useCallback, useRef, useState } from 'react';
import { ANALYSES, type AnalysisName } from '../../analysis/catalog.ts';
import { chartCsv } from '../../experiment/live-analysis.ts';
import type { Chart } from '../../model/chart.ts';
import { followFeed } from '../run/follow-feed.ts';
import type { Run } from '../run/run.ts';
import { formatNumber } from '../ui/format.ts';
import { reportProblem } from '../workspace/open-run.ts';
import type { ChartCanvas } from './chart-canvas.ts';
import { PlotCard } from './plot-card.tsx';

const REDRAW_MS = 1000;

interface Props {
  readonly run: Run;
  readonly name: AnalysisName;
  onRemove(): void;
}

/** A distribution or a correlation, gathered from when it is first shown and afresh when a setting changes. */
export function AnalysisCard({ run, name, onRemove }: Props): ReactElement {
  const latest = useRef<Chart>(undefined);
  const [captions, setCaptions] = useState<{ labels: string[]; note?: string }>({ labels: [] });
  const draw = useCallback(
    (canvas: ChartCanvas) => {
      let stopped = false;
      const show = (chart: Chart | undefined): void => {
        if (stopped) return;
        latest.current = chart;
        if (chart) canvas.show(chart);
        setCaptions({ labels: chart?.series.map(({ label }) => label) ?? [], note: noteOn(chart) });
      };
      const stop = followFeed(run, REDRAW_MS, () => run.chart(name).then(show, reportProblem));
      return () => {
        stopped = true;
        stop();
      };
    },
    [run, name],
  );
  return (
    <PlotCard
      title={ANALYSES[name].title}
      legend={captions.labels.map((label) => ({ label }))}
      note={captions.note}
      draw={draw}
      csv={() => (latest.current ? chartCsv(latest.current) : '')}
      onRemove={() => {
        run.forgetChart(name);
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
