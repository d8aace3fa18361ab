import { Download, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { fileNameFor } from '../../experiment/outputs.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { saveFile } from '../ui/save-file.ts';
import { useTheme } from '../workspace/theme.ts';
import { ChartCanvas, seriesColor } from './chart-canvas.ts';
import './plot-card.css';

export interface LegendEntry {
  readonly label: string;
  /** The index of its colour, if not its own. */
  readonly color?: number;
  readonly dashed?: boolean;
  readonly reading?: ReactNode;
}

interface Props {
  readonly title: string;
  readonly legend: readonly LegendEntry[];
  /** A line under the plot. */
  readonly note?: string;
  /** Starts drawing into a canvas, and returns the function that stops it. */
  draw(canvas: ChartCanvas): () => void;
  csv(): string;
  onRemove?(): void;
}

export function PlotCard({ title, legend, note, draw, csv, onRemove }: Props): ReactElement {
  return (
    <section className="plot" aria-label={`${title} plot`}>
      <header>
        <h2>{title}</h2>
        <span className="plot-legend hint">
          {legend.map(({ label, color, dashed, reading }, index) => (
            <span key={label}>
              {legend.length > 1 && (
                <i className={dashed ? 'dashed' : undefined} style={{ color: `var(${seriesColor(color ?? index)})` }} />
              )}
              {legend.length > 1 && label} {reading}
            </span>
          ))}
        </span>
        <IconButton
          icon={Download}
          label={`${title} as CSV`}
          onClick={() => saveFile(fileNameFor(title, 'csv'), csv())}
        />
        {onRemove && <IconButton icon={X} label={`Remove the ${title} plot`} onClick={onRemove} />}
      </header>
      <Canvas key={useTheme()} draw={draw} />
      {note && <p className="hint">{note}</p>}
    </section>
  );
}

function Canvas({ draw }: Pick<Props, 'draw'>): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const canvas = new ChartCanvas(container.current as HTMLElement);
    const stop = draw(canvas);
    return () => {
      stop();
      canvas.dispose();
    };
  }, [draw]);
  return <div ref={container} className="plot-canvas" />;
}
