import { Plus } from 'lucide-react';
import { lazy, type ReactElement, Suspense, useEffect, useMemo, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { ANALYSES, type AnalysisName } from '../../analysis/catalog.ts';
import { useComparison } from '../compare/compare-store.ts';
import type { Run } from '../run/run.ts';
import type { TouchStore } from '../touch/touch-store.ts';
import { ClosesPopup, Popup } from '../ui/popup.tsx';
import { reportProblem } from '../workspace/open-run.ts';
import { AnalysisCard } from './analysis-card.tsx';
import { TimePlotCard } from './time-plot-card.tsx';
import { timePlot, timePlotsFor } from './time-plots.ts';
import { type PlotName, usualPlots } from './usual-plots.ts';
import './plot-strip.css';

const MeasurementCard = lazy(async () => ({
  default: (await import('../touch/measurement-card.tsx')).MeasurementCard,
}));

const isAnalysis = (name: PlotName): name is AnalysisName => name in ANALYSES;

interface Props {
  readonly run: Run;
  readonly touch: TouchStore;
  /** In place of those that are usual for the run. */
  readonly initial?: readonly PlotName[];
}

export function PlotStrip({ run, touch, initial }: Props): ReactElement | undefined {
  const [shown, setShown] = useShownPlots(run, initial);
  const measurements = useStore(touch, (state) => state.measurements);
  const twin = useComparison(run)?.twin;
  const runs = useMemo(() => (twin ? [run, twin] : [run]), [run, twin]);
  if (!run.facts.simulation && measurements.length === 0) return undefined;
  const cardFor = (name: PlotName): ReactElement => {
    const props = { runs, onRemove: () => setShown(shown.filter((other) => other !== name)) };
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
      <div className="plot-list">
        <Suspense>
          {measurements.toReversed().map((atoms) => (
            <MeasurementCard
              key={`${atoms}`}
              {...{ runs, atoms }}
              onRemove={() => touch.setState({ measurements: measurements.filter((other) => other !== atoms) })}
            />
          ))}
        </Suspense>
        {shown.map(cardFor)}
      </div>
      {run.facts.simulation && (
        <Popup title="Add a plot" trigger={trigger}>
          <PlotMenu run={run} shown={shown} onAdd={(name) => setShown([...shown, name])} />
        </Popup>
      )}
    </section>
  );
}

/**
 * Each kind of dynamics brings its usual plots the first time that it is run, in place of those that the kind before
 * it brought. Going back to a kind changes nothing, so that the two can be seen in the same plots.
 */
function useShownPlots(run: Run, initial?: readonly PlotName[]): [readonly PlotName[], (names: PlotName[]) => void] {
  const usual = useStore(run.status, ({ settings }) => usualPlots(settings));
  const reported = (name: PlotName): boolean =>
    !!run.series.latest && timePlotsFor(run.series.latest).some((other) => other === name);
  const [shown, setShown] = useState<readonly PlotName[]>(() => initial ?? usual.filter(reported));
  const brought = useRef<(readonly PlotName[])[]>([]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: once for each kind of dynamics
  useEffect(() => {
    if (initial || brought.current.includes(usual)) return;
    const before = brought.current.at(-1) ?? [];
    brought.current.push(usual);
    const analyses = usual.some(isAnalysis) ? run.applicableAnalyses() : Promise.resolve<AnalysisName[]>([]);
    analyses.then((applicable) => {
      const wanted = usual.filter((name) => (isAnalysis(name) ? applicable.includes(name) : reported(name)));
      setShown((present) => [...new Set([...wanted, ...present.filter((name) => !before.includes(name))])]);
    }, reportProblem);
  }, [usual]);
  return [shown, setShown];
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
