import type { ReactElement } from 'react';
import { formatNumber } from '../ui/format.ts';

/** In the order of the bar. A stage has one colour in every bar; the back ends name the lists differently. */
const STAGES: Readonly<Record<string, { readonly title: string; readonly series: number }>> = {
  pairs: { title: 'Pairs', series: 1 },
  mesh: { title: 'Mesh', series: 2 },
  solvent: { title: 'Solvent', series: 4 },
  list: { title: 'Lists', series: 5 },
  lists: { title: 'Lists', series: 5 },
  bonded: { title: 'Bonded', series: 6 },
  collect: { title: 'Summing', series: 8 },
  integration: { title: 'Integration', series: 11 },
};
const OTHER_SERIES = 3;
/** Stages with a smaller share of the step are left to the text. */
const SMALLEST_SHARE = 0.005;

/** The share of each stage in a step, from its milliseconds. Nothing for a back end that does not time them. */
export function StageBar({ stages }: { readonly stages: Readonly<Record<string, number>> }): ReactElement | undefined {
  const total = Object.values(stages).reduce((sum, ms) => sum + ms, 0);
  const parts = [...new Set([...Object.keys(STAGES), ...Object.keys(stages)])]
    .filter((name) => stages[name] > SMALLEST_SHARE * total)
    .map((name) => {
      const { title, series } = STAGES[name] ?? { title: name, series: OTHER_SERIES };
      return { title, ms: stages[name], background: `var(--series-${series})` };
    });
  if (parts.length === 0) return undefined;
  return (
    <div className="stage-bar">
      <div aria-hidden>
        {parts.map(({ title, ms, background }) => (
          <i key={title} style={{ flexGrow: (100 * ms) / total, background }} />
        ))}
      </div>
      <ul className="hint number" aria-label="Time by stage">
        {parts.map(({ title, ms, background }) => (
          <li key={title}>
            <i style={{ background }} />
            {title} {formatNumber(ms, 2)} ms
          </li>
        ))}
      </ul>
    </div>
  );
}
