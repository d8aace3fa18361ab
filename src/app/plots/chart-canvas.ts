import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Chart, Series } from '../../model/chart.ts';
import { themeColor } from '../workspace/theme.ts';
import { axisOf, scaleOf } from './axes.ts';

const SERIES_COLORS = 12;

/** The name of the CSS variable with the colour of the nth series. */
export const seriesColor = (index: number): string => `--series-${(index % SERIES_COLORS) + 1}`;

/** Draws Charts into `container`, in the colours that the theme has when the first is shown. */
export class ChartCanvas {
  private readonly resizing = new ResizeObserver(() => this.plot?.setSize(this.size()));
  private readonly cursor = Object.assign(document.createElement('div'), { className: 'plot-cursor' });
  private plot: uPlot | undefined;
  private layout = '';
  private cursorX: number | undefined;

  constructor(private readonly container: HTMLElement) {
    this.resizing.observe(container);
  }

  /** `cursorX` is marked by a vertical line. */
  show(chart: Chart, cursorX?: number): void {
    const layout = JSON.stringify([
      chart.x,
      chart.y,
      chart.series.map((one) => [one.style, one.follows, pointSize(one)]),
    ]);
    // In uPlot's second mode each series has x values of its own, which its types do not describe.
    const data = [null, ...chart.series.map((series) => pointsOf(series, chart))] as unknown as uPlot.AlignedData;
    this.cursorX = cursorX;
    if (layout === this.layout) {
      this.plot?.setData(data);
      return;
    }
    this.layout = layout;
    this.plot?.destroy();
    this.plot = new uPlot(this.optionsFor(chart), data, this.container);
    this.plot.over.append(this.cursor);
  }

  dispose(): void {
    this.resizing.disconnect();
    this.plot?.destroy();
  }

  private optionsFor({ x, y, series }: Chart): uPlot.Options {
    const hasBars = series.some(({ style }) => style === 'bars');
    return {
      ...this.size(),
      mode: 2,
      padding: [8, 12, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: scaleOf(x, 0), y: scaleOf(y, 0.12, hasBars) },
      axes: [axisOf(x, 'x', this.size().width), axisOf(y, 'y', this.size().height)],
      series: [{}, ...series.map(seriesOptions)],
      hooks: { draw: [(plot) => this.placeCursor(plot)] },
    };
  }

  private placeCursor(plot: uPlot): void {
    this.cursor.hidden = this.cursorX === undefined;
    if (this.cursorX !== undefined) this.cursor.style.left = `${plot.valToPos(this.cursorX, 'x')}px`;
  }

  private size(): { width: number; height: number } {
    return { width: this.container.clientWidth || 300, height: this.container.clientHeight || 150 };
  }
}

/** Without those that the axes have no place for. */
function pointsOf({ x, y }: Series, chart: Chart): [number[], number[]] {
  const fits = (value: number, logarithmic = false): boolean => Number.isFinite(value) && (!logarithmic || value > 0);
  const kept = Array.from(x, (_, n) => n).filter(
    (n) => fits(x[n], chart.x.logarithmic) && fits(y[n], chart.y.logarithmic),
  );
  return [kept.map((n) => x[n]), kept.map((n) => y[n])];
}

function pointSize({ style, x }: Series): number {
  if (style !== 'points') return 0;
  return x.length === 1 ? 8 : x.length < 100 ? 5 : 3.5;
}

function seriesOptions(series: Series, index: number): uPlot.Series {
  const { follows, style } = series;
  const color = themeColor(seriesColor(follows ?? index));
  const styles: Record<Series['style'], uPlot.Series> = {
    line: { width: 1.5 },
    theory: { width: 1.5, dash: [5, 4] },
    bars: { width: 0, fill: `${color}99`, paths: uPlot.paths.bars?.({ size: [0.9] }) },
    points: {
      width: 0,
      fill: `${color}b0`,
      paths: uPlot.paths.points?.(),
      points: { size: pointSize(series), width: 0 },
    },
  };
  const facets = ['x', 'y'].map((scale) => ({ scale, auto: true }));
  return { stroke: color, pxAlign: 0, facets, ...styles[style] };
}
