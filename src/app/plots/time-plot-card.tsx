import { type ReactElement, useCallback } from 'react';
import { OBSERVABLES, type ObservableName } from '../../dynamics/sample.ts';
import { followFeed } from '../run/follow-feed.ts';
import type { Run } from '../run/run.ts';
import { formatNumber } from '../ui/format.ts';
import { LiveText } from '../ui/live-text.tsx';
import type { ChartCanvas } from './chart-canvas.ts';
import { PlotCard } from './plot-card.tsx';
import { chartOf, csvOf, type TimePlotName, timePlot } from './time-plots.ts';

const REDRAW_MS = 120;

interface Props {
  readonly run: Run;
  readonly name: TimePlotName;
  onRemove(): void;
}

export function TimePlotCard({ run, name, onRemove }: Props): ReactElement {
  const plot = timePlot(name);
  const draw = useCallback(
    (canvas: ChartCanvas) =>
      followFeed(run, REDRAW_MS, ({ cursor, frame }) =>
        canvas.show(chartOf(timePlot(name), run.series), cursor === undefined ? undefined : frame.time),
      ),
    [run, name],
  );
  const legend = plot.lines.map(({ label, observable }) => ({
    label,
    reading: plot.lines.length === 1 && (
      <LiveText run={run} text={({ frame }) => readingOf(run, observable, frame.time)} />
    ),
  }));
  return <PlotCard title={plot.title} csv={() => csvOf(plot, run.series)} {...{ legend, draw, onRemove }} />;
}

function readingOf({ series }: Run, name: ObservableName, time: number): string {
  const value = series.at(time)?.[name];
  return value === undefined ? 'not measured now' : `${formatNumber(value, 3)} ${OBSERVABLES[name].unit}`;
}
