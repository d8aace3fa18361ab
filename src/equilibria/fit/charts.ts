import type { Axis, Chart, Series } from '../../model/chart.ts';
import type { SignalKind } from '../chemistry.ts';
import type { Fit, FittedSignal } from './fit.ts';

export const SIGNAL_AXES: Readonly<Record<SignalKind, Axis>> = {
  potential: { label: 'Potential', unit: 'mV' },
  pH: { label: 'pH', unit: '' },
  absorbance: { label: 'Absorbance', unit: '' },
};

/** Keeps the first and last points off the edges, as a share of the width. */
const MARGIN = 0.02;

/** For each kind of reading, the data with the fitted curves, and the residuals. */
export function fitCharts({ signals }: Fit, axis: Axis): { readings: Chart; residuals: Chart }[] {
  const [low, high] = [Math.min, Math.max].map((end) => end(...signals.map((signal) => end(...signal.x))));
  const margin = MARGIN * (high - low || 1);
  const x: Axis = { ...axis, range: [low - margin, high + margin] };
  return [...new Set(signals.map(({ kind }) => kind))].map((kind) => {
    const own = signals.filter((signal) => signal.kind === kind);
    const y = SIGNAL_AXES[kind];
    const points = (pick: 'measured' | 'residuals'): Series[] =>
      own.map((signal) => ({ label: signal.label, style: 'points', x: signal.x, y: signal[pick] }));
    return {
      readings: { x, y, series: [...points('measured'), ...own.map(fittedCurve)] },
      residuals: { x, y: { label: 'Residual', unit: y.unit }, series: points('residuals') },
    };
  });
}

function fittedCurve({ label, x, measured, residuals }: FittedSignal, follows: number): Series {
  return { label: `${label}, fitted`, style: 'line', x, y: measured.map((value, n) => value - residuals[n]), follows };
}
