import { Plus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Run } from '../run/run.ts';
import { ClosesPopup, Popup } from '../ui/popup.tsx';
import { TimePlotCard } from './time-plot-card.tsx';
import { type TimePlotName, timePlot, timePlotsFor } from './time-plots.ts';
import './plot-strip.css';

interface Props {
  readonly run: Run;
  readonly initial: readonly TimePlotName[];
}

export function PlotStrip({ run, initial }: Props): ReactElement {
  const [shown, setShown] = useState(initial);
  const trigger = (
    <button type="button" className="button quiet add-plot">
      <Plus size={16} aria-hidden /> Add a plot
    </button>
  );
  return (
    <section className="plots" aria-label="Plots">
      <div className="plot-list">
        {shown.map((name) => (
          <TimePlotCard
            key={name}
            run={run}
            name={name}
            onRemove={() => setShown(shown.filter((other) => other !== name))}
          />
        ))}
      </div>
      <Popup title="Add a plot" trigger={trigger}>
        <PlotMenu run={run} shown={shown} onAdd={(name) => setShown([...shown, name])} />
      </Popup>
    </section>
  );
}

interface MenuProps {
  readonly run: Run;
  readonly shown: readonly TimePlotName[];
  onAdd(name: TimePlotName): void;
}

function PlotMenu({ run, shown, onAdd }: MenuProps): ReactElement {
  const { latest } = run.series;
  return (
    <div className="menu stack">
      {(latest ? timePlotsFor(latest) : []).map((name) => (
        <ClosesPopup key={name}>
          <button type="button" className="menu-item" disabled={shown.includes(name)} onClick={() => onAdd(name)}>
            {timePlot(name).title}
          </button>
        </ClosesPopup>
      ))}
    </div>
  );
}
