import type { Chart, Series } from '../../model/chart.ts';

export const RUN_NAMES = ['A', 'B'] as const;

const isMeasured = ({ style }: Series): boolean => style !== 'theory';

/**
 * The charts of two compared runs as one. If each has one measured series, B takes the second colour. Otherwise its
 * series keep the colours that they have in A, and are dashed.
 */
export function overlaid(a: Chart, b: Chart): Chart {
  const named = (series: Series, run: number): Series => ({ ...series, label: `${series.label} (${RUN_NAMES[run]})` });
  const [inA, inB] = [a, b].map(({ series }) => series.filter(isMeasured));
  const results = [a, b].flatMap((chart, run) =>
    (chart.results ?? []).map((result) => ({ ...result, label: `${RUN_NAMES[run]}: ${result.label}` })),
  );
  if (inA.length === 1 && inB.length === 1) {
    const style = inB[0].style === 'bars' ? 'line' : inB[0].style;
    const theories = a.series.filter((series) => !isMeasured(series)).map((series) => named(series, 0));
    const measured: Series[] = [
      { ...inA[0], label: RUN_NAMES[0] },
      { ...inB[0], label: RUN_NAMES[1], style },
    ];
    return { ...a, results, series: [...measured, ...theories] };
  }
  const dashed = inB.map((series): Series => {
    const follows = a.series.findIndex(({ label }) => label === series.label);
    return series.style === 'points' || follows < 0
      ? named(series, 1)
      : { ...named(series, 1), style: 'theory', follows };
  });
  return { ...a, results, series: [...a.series, ...dashed] };
}

/** The labels of a chart's legend, each with the index of its colour. All of B's dashed series share one. */
export function legendOf({ series }: Chart): { label: string; color: number; dashed: boolean }[] {
  const isDashedTwin = ({ label, follows }: Series): boolean => follows !== undefined && label.endsWith('(B)');
  const entries = series.flatMap((one, index) =>
    isDashedTwin(one) ? [] : [{ label: one.label, color: one.follows ?? index, dashed: one.style === 'theory' }],
  );
  return series.some(isDashedTwin) ? [...entries, { label: RUN_NAMES[1], color: 2, dashed: true }] : entries;
}
