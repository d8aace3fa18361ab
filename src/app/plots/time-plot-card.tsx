import { type ReactElement, useCallback, useState } from 'react';
import { OBSERVABLES, type ObservableName } from '../../dynamics/sample.ts';
import { chartCsv } from '../../experiment/live-analysis.ts';
import type { Chart } from '../../model/chart.ts';
import { followFeed } from '../run/follow-feed.ts';
import type { Run } from '../run/run.ts';
import { formatNumber } from '../ui/format.ts';
import { LiveText } from '../ui/live-text.tsx';
import type { ChartCanvas } from './chart-canvas.ts';
import { type LegendEntry, PlotCard } from './plot-card.tsx';
import { chartOf, csvOf, type TimePlot, type TimePlotName, timePlot } from './time-plots.ts';
import { legendOf, overlaid } from './two-runs.ts';

const REDRAW_MS = 120;

interface Props {
  /** One run, or the two that are compared. */
  readonly runs: readonly Run[];
  readonly name: TimePlotName;
  onRemove(): void;
}

export function TimePlotCard({ runs, name, onRemove }: Props): ReactElement {
  const plot = timePlot(name);
  const [entries, setEntries] = useState<readonly LegendEntry[]>([]);
  const draw = useCallback(
    (canvas: ChartCanvas) =>
      followFeed(runs[0], REDRAW_MS, ({ cursor, frame }) => {
        const chart = chartOfRuns(timePlot(name), runs);
        canvas.show(chart, cursor === undefined ? undefined : frame.time);
        const latest = legendOf(chart);
        setEntries((before) => (JSON.stringify(before) === JSON.stringify(latest) ? before : latest));
      }),
    [runs, name],
  );
  const legend = entries.map((entry, n) => ({
    ...entry,
    reading: plot.lines.length === 1 && runs[n] && (
      <LiveText run={runs[n]} text={({ frame }) => readingOf(runs[n], plot.lines[0].observable, frame.time)} />
    ),
  }));
  const csv = (): string =>
    runs.length > 1 ? chartCsv(chartOfRuns({ ...plot, changes: false }, runs)) : csvOf(plot, runs[0].series);
  return <PlotCard title={plot.title} {...{ legend, draw, csv, onRemove }} />;
}

function chartOfRuns(plot: TimePlot, [run, twin]: readonly Run[]): Chart {
  const chart = chartOf(plot, run.series);
  if (twin) return overlaid(chart, chartOf(plot, twin.series, run.series.samples[0]));
  // Without a thermostat the work lies on the total energy, and would hide it.
  return {
    ...chart,
    series: chart.series.map((line) => (line.label === 'Work' ? { ...line, style: 'theory' } : line)),
  };
}

function readingOf({ series }: Run, name: ObservableName, time: number): string {
  const value = series.at(time)?.[name];
  return value === undefined ? 'not measured now' : `${formatNumber(value, 3)} ${OBSERVABLES[name].unit}`;
}
