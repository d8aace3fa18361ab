import uPlot from 'uplot';
import type { Axis } from '../../model/chart.ts';
import { formatNumber, withUnit } from '../ui/format.ts';
import { themeColor } from '../workspace/theme.ts';

const FONT = '11px Inter, system-ui, sans-serif';
const DIGIT_PIXELS = 6.6;
const LETTER_PIXELS = 6;
const MOST_DECADE_LABELS = 4;
/** Keeps an error that hugs its tolerance off the top edge. */
const HEADROOM = 1.5;

/** Bars mislead unless their scale is one `withZero`. */
export function scaleOf({ range, logarithmic }: Axis, padding: number, withZero = false): uPlot.Scale {
  const span = logarithmic ? wholeDecades : padded(padding);
  return {
    time: false,
    auto: true,
    distr: logarithmic ? 3 : 1,
    range: (_, low, high) => (range ? [...range] : span(withZero && !logarithmic ? Math.min(0, low ?? 0) : low, high)),
  };
}

/** A caption longer than `room` (pixels) shrinks to its unit: the plot's title names the quantity too. */
export function axisOf({ label, unit, logarithmic }: Axis, scale: 'x' | 'y', room: number): uPlot.Axis {
  const caption = withUnit(label, unit);
  const widest = (labels: string[] | null): number => Math.max(3, ...(labels ?? []).map((text) => text.length));
  return {
    scale,
    label: LETTER_PIXELS * caption.length > room ? unit || label : caption,
    font: FONT,
    labelFont: FONT,
    labelSize: 16,
    stroke: themeColor('--muted'),
    grid: { show: scale === 'y', stroke: themeColor('--line'), width: 1 },
    ticks: { show: scale === 'x', stroke: themeColor('--line-strong'), width: 1, size: 4 },
    border: { show: scale === 'x', stroke: themeColor('--line-strong'), width: 1 },
    gap: scale === 'x' ? 3 : 6,
    space: scale === 'x' ? 60 : 26,
    size: scale === 'x' ? 22 : (_, labels) => 12 + DIGIT_PIXELS * widest(labels),
    values: (_, splits) => splits.map((value) => formatNumber(value, 9)),
    ...(logarithmic && { splits: (_plot, _axis, low, high) => decadesBetween(low, high), filter: (_, all) => all }),
  };
}

type Span = (low: number | null, high: number | null) => uPlot.Range.MinMax;

function padded(padding: number): Span {
  return (low, high) => {
    if (low === null || high === null) return [0, 1];
    if (padding === 0) return [low, high > low ? high : low + 1];
    return uPlot.rangeNum(low, high, padding, true);
  };
}

function wholeDecades(low: number | null, high: number | null): uPlot.Range.MinMax {
  if (!low || !high || !Number.isFinite(low)) return [1e-16, 1];
  return [10 ** Math.floor(Math.log10(low)), 10 ** Math.ceil(Math.log10(HEADROOM * high))];
}

function decadesBetween(low: number, high: number): number[] {
  const [first, last] = [low, high].map((value) => Math.round(Math.log10(value)));
  const stride = Math.max(1, Math.ceil((last - first) / MOST_DECADE_LABELS));
  return Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, n) => 10 ** (last - n * stride)).reverse();
}
