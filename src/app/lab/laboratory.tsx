import { lazy, type ReactElement, Suspense } from 'react';
import { SettingsPanel } from '../controls/settings-panel.tsx';
import { PlotStrip } from '../plots/plot-strip.tsx';
import { USUAL_PLOTS } from '../plots/time-plots.ts';
import type { Bench } from '../workspace/store.ts';
import { Stage } from './stage.tsx';
import { SystemFacts } from './system-facts.tsx';
import './laboratory.css';

const LessonPanel = lazy(async () => ({ default: (await import('../lessons/lesson-panel.tsx')).LessonPanel }));

/** The view, with what it shows on the left, the settings on the right and the plots below. */
export function Laboratory({ bench: { run, lesson, key, camera } }: { readonly bench: Bench }): ReactElement {
  const experiment = lesson?.lesson.experiments[lesson.step];
  return (
    <div className={lesson ? 'laboratory with-lesson' : 'laboratory'}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be within reach of the keyboard */}
      <section className="panel about" aria-label={lesson ? 'Lesson' : 'System'} tabIndex={0}>
        <Suspense>{lesson ? <LessonPanel key={lesson.lesson.id} {...lesson} /> : <SystemFacts run={run} />}</Suspense>
      </section>
      <Stage key={`stage ${key}`} run={run} camera={camera} />
      {run.facts.simulation && (
        <>
          <section className="panel controls" aria-label="Settings">
            <SettingsPanel run={run} featured={experiment?.controls} />
          </section>
          <PlotStrip
            key={`plots ${key}`}
            run={run}
            initial={experiment ? [...(experiment.charts ?? []), ...experiment.plots] : USUAL_PLOTS}
          />
        </>
      )}
    </div>
  );
}
