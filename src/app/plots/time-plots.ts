import { OBSERVABLES, type ObservableName, type Sample } from '../../dynamics/sample.ts';
import { observableColumns, observablesHeader, observablesRow } from '../../experiment/outputs.ts';
import type { Chart } from '../../model/chart.ts';
import type { Series } from '../run/series.ts';

/** Observables against time. */
export interface TimePlot {
  readonly title: string;
  readonly lines: readonly { readonly observable: ObservableName; readonly label: string }[];
  /** Plots each line's change from its first value, so that lines of very different size can be compared. */
  readonly changes?: boolean;
  readonly logarithmic?: boolean;
}

export type TimePlotName = ObservableName | 'energy';

const ENERGY: TimePlot = {
  title: 'Energy',
  changes: true,
  lines: [
    { observable: 'potentialEnergy', label: 'Potential' },
    { observable: 'kineticEnergy', label: 'Kinetic' },
    { observable: 'totalEnergy', label: 'Total' },
    { observable: 'work', label: 'Work' },
  ],
};

export function timePlot(name: TimePlotName): TimePlot {
  if (name === 'energy') return ENERGY;
  const { label, unit } = OBSERVABLES[name];
  return { title: label, lines: [{ observable: name, label }], logarithmic: unit === 'relative' };
}

/** Those that a run with this sample can fill. */
export function timePlotsFor(sample: Sample): TimePlotName[] {
  return ['energy', ...observableColumns(sample).filter((name) => name !== 'step' && name !== 'time')];
}

/** Changes are counted from `first`. */
export function chartOf(plot: TimePlot, { samples }: Series, first: Sample | undefined = samples[0]): Chart {
  const { title, lines, changes, logarithmic } = plot;
  const x = samples.map(({ time }) => time);
  return {
    x: OBSERVABLES.time,
    y: { label: changes ? 'Change' : title, unit: OBSERVABLES[lines[0].observable].unit, logarithmic },
    series: linesOf(plot, samples).map(({ observable, label }) => {
      const origin = changes ? (first?.[observable] ?? 0) : 0;
      const missing = observable === 'work' ? 0 : Number.NaN;
      return { label, style: 'line', x, y: samples.map((sample) => (sample[observable] ?? missing) - origin) };
    }),
  };
}

/** The work joins the energies once an atom has been pulled. */
function linesOf({ lines }: TimePlot, samples: readonly Sample[]): TimePlot['lines'] {
  return lines.filter(({ observable }, n) => n === 0 || observable !== 'work' || samples.at(-1)?.work !== undefined);
}

/** The plotted points, as they were sampled. */
export function csvOf(plot: TimePlot, { samples }: Series): string {
  const columns: ObservableName[] = ['time', ...linesOf(plot, samples).map(({ observable }) => observable)];
  return observablesHeader(columns) + samples.map((sample) => observablesRow(columns, sample)).join('');
}
