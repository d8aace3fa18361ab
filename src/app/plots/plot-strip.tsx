import { Plus } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { ANALYSES, type AnalysisName } from '../../analysis/catalog.ts';
import type { Run } from '../run/run.ts';
import { ClosesPopup, Popup } from '../ui/popup.tsx';
import { reportProblem } from '../workspace/open-run.ts';
import { AnalysisCard } from './analysis-card.tsx';
import { TimePlotCard } from './time-plot-card.tsx';
import { type TimePlotName, timePlot, timePlotsFor } from './time-plots.ts';
import './plot-strip.css';

type PlotName = TimePlotName | AnalysisName;

const isAnalysis = (name: PlotName): name is AnalysisName => name in ANALYSES;

interface Props {
  readonly run: Run;
  readonly initial: readonly PlotName[];
}

export function PlotStrip({ run, initial }: Props): ReactElement {
  const [shown, setShown] = useState(initial);
  const cardFor = (name: PlotName): ReactElement => {
    const props = { run, onRemove: () => setShown(shown.filter((other) => other !== name)) };
    return isAnalysis(name) ? (
      <AnalysisCard key={name} name={name} {...props} />
    ) : (
      <TimePlotCard key={name} name={name} {...props} />
    );
  };
  const trigger = (
    <button type="button" className="button quiet add-plot">
      <Plus size={16} aria-hidden /> Add a plot
    </button>
  );
  return (
    <section className="plots" aria-label="Plots">
      <div className="plot-list">{shown.map(cardFor)}</div>
      <Popup title="Add a plot" trigger={trigger}>
        <PlotMenu run={run} shown={shown} onAdd={(name) => setShown([...shown, name])} />
      </Popup>
    </section>
  );
}

interface MenuProps {
  readonly run: Run;
  readonly shown: readonly PlotName[];
  onAdd(name: PlotName): void;
}

function PlotMenu({ run, shown, onAdd }: MenuProps): ReactElement {
  const [analyses, setAnalyses] = useState<readonly AnalysisName[]>([]);
  useEffect(() => {
    run.applicableAnalyses().then(setAnalyses, reportProblem);
  }, [run]);
  const { latest } = run.series;
  return (
    <div className="menu stack">
      {[...(latest ? timePlotsFor(latest) : []), ...analyses].map((name) => (
        <ClosesPopup key={name}>
          <button type="button" className="menu-item" disabled={shown.includes(name)} onClick={() => onAdd(name)}>
            {(isAnalysis(name) ? ANALYSES[name] : timePlot(name)).title}
          </button>
        </ClosesPopup>
      ))}
    </div>
  );
}
