import { type ReactElement, useCallback, useRef } from 'react';
import { OBSERVABLES } from '../../dynamics/sample.ts';
import { chartCsv } from '../../experiment/live-analysis.ts';
import type { Chart } from '../../model/chart.ts';
import type { ChartCanvas } from '../plots/chart-canvas.ts';
import { PlotCard } from '../plots/plot-card.tsx';
import { RUN_NAMES } from '../plots/two-runs.ts';
import { followFeed } from '../run/follow-feed.ts';
import type { Run } from '../run/run.ts';
import { Series } from '../run/series.ts';
import { LiveText } from '../ui/live-text.tsx';
import { reportProblem } from '../workspace/open-run.ts';
import { formatReading, MEASURES, nameOfMeasurement, type Reading, readingOf } from './measurement.ts';
import type { Measurement } from './touch-store.ts';

const REDRAW_MS = 120;

interface Props {
  /** One run, or the two that are compared. */
  readonly runs: readonly Run[];
  readonly atoms: Measurement;
  onRemove(): void;
}

/** A distance, angle or dihedral against time: in the recorded frames so far, and from now on in every frame shown. */
export function MeasurementCard({ runs, atoms, onRemove }: Props): ReactElement {
  const { topology, hasTimes } = runs[0].facts;
  const axis = MEASURES[atoms.length];
  const latest = useRef<Chart>(undefined);
  /** Outlives a run that another goes on from. */
  const past = useRef<Series<Reading>>(undefined);
  const draw = useCallback(
    (canvas: ChartCanvas) => {
      const xOf = ({ step, time }: Omit<Reading, 'value'>): number => (hasTimes ? time : step + 1);
      const show = (): void => {
        const { cursor, frame } = runs[0].feed.getState();
        latest.current = {
          x: hasTimes ? OBSERVABLES.time : { label: 'Frame', unit: '' },
          y: axis,
          series: traces.map(({ series: { samples } }, n) => ({
            label: runs.length > 1 ? RUN_NAMES[n] : axis.label,
            // A line would cross the whole plot each time that a dihedral passes 180 degrees.
            style: axis.range ? 'points' : 'line',
            x: samples.map(xOf),
            y: samples.map(({ value }) => value),
          })),
        };
        canvas.show(latest.current, cursor === undefined ? undefined : xOf(frame));
      };
      const traces = runs.map((run, n) => trace(run, atoms, show, n === 0 ? past.current : undefined));
      past.current = traces[0].series;
      const stops = [followFeed(runs[0], REDRAW_MS, show), ...traces.map(({ stop }) => stop)];
      return () => {
        for (const stop of stops) stop();
      };
    },
    [runs, atoms, axis, hasTimes],
  );
  return (
    <PlotCard
      title={axis.label}
      legend={runs.map((run, n) => ({
        label: RUN_NAMES[n],
        reading: <LiveText run={run} text={({ frame }) => formatReading(atoms, frame)} />,
      }))}
      note={nameOfMeasurement(topology, atoms)}
      csv={() => (latest.current ? chartCsv(latest.current) : '')}
      {...{ draw, onRemove }}
    />
  );
}

function trace(
  run: Run,
  atoms: Measurement,
  onHistory: () => void,
  past?: Series<Reading>,
): { series: Series<Reading>; stop(): void } {
  const series = new Series<Reading>();
  let stopped = false;
  const unsubscribe = run.feed.subscribe(({ frame, cursor }) => {
    if (cursor === undefined) series.add(readingOf(atoms, frame));
  });
  run.recordedReadings(atoms).then((samples) => {
    series.prepend({ samples });
    if (past) series.prepend(past);
    if (!stopped) onHistory();
  }, reportProblem);
  return {
    series,
    stop() {
      stopped = true;
      unsubscribe();
    },
  };
}
