import { lazy, type ReactElement, Suspense, useMemo } from 'react';
import { useStore } from 'zustand';
import { usualControls } from '../controls/offered-settings.ts';
import { SettingsPanel } from '../controls/settings-panel.tsx';
import { PlotStrip } from '../plots/plot-strip.tsx';
import { createTouchStore } from '../touch/touch-store.ts';
import type { Bench } from '../workspace/store.ts';
import { Stage } from './stage.tsx';
import { SystemFacts } from './system-facts.tsx';
import './laboratory.css';

const LessonPanel = lazy(async () => ({ default: (await import('../lessons/lesson-panel.tsx')).LessonPanel }));

/** The view, with what it shows on the left, the settings on the right and the plots below. */
export function Laboratory({ bench: { run, lesson, key, camera } }: { readonly bench: Bench }): ReactElement {
  const experiment = lesson?.lesson.experiments[lesson.step];
  const usual = useStore(run.status, ({ settings }) => usualControls(settings));
  const featured = experiment?.controls ?? usual;
  const { atomCount, residues } = run.facts.topology;
  // biome-ignore lint/correctness/useExhaustiveDependencies: picked atoms outlive a restart, but not their system
  const touch = useMemo(() => createTouchStore(residues.length > 1 ? 'residue' : 'atom'), [key, atomCount]);
  return (
    <div className={lesson ? 'laboratory with-lesson' : 'laboratory'}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be within reach of the keyboard */}
      <section className="panel about" aria-label={lesson ? 'Lesson' : 'System'} tabIndex={0}>
        <Suspense>{lesson ? <LessonPanel key={lesson.lesson.id} {...lesson} /> : <SystemFacts run={run} />}</Suspense>
      </section>
      <Stage key={`stage ${key}`} {...{ run, camera, touch, featured }} />
      {run.facts.simulation && (
        <section className="panel controls" aria-label="Settings">
          <SettingsPanel {...{ run, featured }} />
        </section>
      )}
      <PlotStrip
        key={`plots ${key}`}
        {...{ run, touch }}
        initial={experiment && [...(experiment.charts ?? []), ...experiment.plots]}
      />
    </div>
  );
}
