import { lazy, type ReactElement, Suspense, useMemo, useState } from 'react';
import { readReactions, turnKnob } from '../../equilibria/text/read.ts';
import type { InputFile } from '../../formats/input-file.ts';
import { decodeText } from '../../formats/text.ts';
import { ProblemNotice } from '../ui/notice.tsx';
import { type OpenLesson, useWorkspace } from '../workspace/store.ts';
import { Editor } from './editor.tsx';
import type { Solution } from './equilibria.worker.ts';
import { FitSection } from './fit-section.tsx';
import { Knobs } from './knobs.tsx';
import { CurvesSection, SpeciesSection } from './results.tsx';
import { originOf, type Sheet, TEXT_NAME } from './sheet.ts';
import { SyntaxHelp } from './syntax-help.tsx';
import { Toolbar } from './toolbar.tsx';
import { type Job, useCalculation } from './use-calculation.ts';
import { useDroppedText } from './use-dropped-text.ts';
import { useSheet } from './use-sheet.ts';
import './equilibria-page.css';

const LessonPanel = lazy(async () => ({ default: (await import('../lessons/lesson-panel.tsx')).LessonPanel }));

/** Reactions on the left and what follows from them on the right; in a lesson, its text beside both. */
export function EquilibriaPage(): ReactElement {
  const lesson = useWorkspace((workspace) => workspace.pageLesson);
  return (
    <div className={lesson ? 'equilibria with-lesson' : 'equilibria'}>
      {lesson && (
        <section className="equilibria-lesson" aria-label="Lesson">
          <Suspense>
            <LessonPanel {...lesson} />
          </Suspense>
        </section>
      )}
      <Workbench key={lesson?.lesson.id} lesson={lesson} />
    </div>
  );
}

function Workbench({ lesson }: { readonly lesson?: OpenLesson }): ReactElement {
  const { sheet, opened, change } = useSheet(lesson);
  const { text } = sheet;
  const reading = useMemo(() => readReactions(text, TEXT_NAME), [text]);
  const { chemistry, problems, knobs } = reading;
  const job = useMemo<Job<Solution> | undefined>(() => chemistry && ((api) => api.solve(sheet)), [chemistry, sheet]);
  const { result, problem, isCurrent } = useCalculation(job);
  // Measurements belong to the sheet that they were opened for.
  const [loaded, setLoaded] = useState<{ opened: Sheet; data?: InputFile }>();
  const data = loaded?.opened === opened ? loaded.data : undefined;
  const onText = (changed: string): void => change({ text: changed });
  const onData = (file: InputFile | undefined): void => setLoaded({ opened, data: file });
  useDroppedText((file) => {
    const dropped = decodeText(file);
    if (readReactions(dropped, file.name).knobs.length > 0) onText(dropped);
    else onData(file);
  });
  const isStale = !chemistry || problem !== undefined;
  const fit = <FitSection key="fit" text={text} reading={reading} data={data} onData={onData} onText={onText} />;
  const fitComesFirst = data !== undefined || originOf(text)?.data !== undefined;
  return (
    <div className="equilibria-bench">
      <section className="equilibria-input stack" aria-label="Reactions">
        {!lesson && (
          <header className="stack">
            <h1>Chemical equilibria</h1>
            <p className="lead">Write the reactions and totals. The rest follows as you type.</p>
          </header>
        )}
        <Toolbar sheet={sheet} offersExamples={!lesson} onText={onText} />
        <Editor text={text} problems={problems} onType={onText} />
        <SyntaxHelp />
        <Knobs knobs={knobs} onTurn={(knob, value) => onText(turnKnob(text, knob, value))} />
      </section>
      <section className="equilibria-results stack" aria-label="Results" aria-busy={chemistry && !isCurrent}>
        {chemistry && problem && <ProblemNotice message={problem} />}
        {isStale && result && <p className="stale-note">These results are for the last text that could be solved.</p>}
        {fitComesFirst && fit}
        {result?.curves && <CurvesSection curves={result.curves} onChange={change} />}
        {result && <SpeciesSection solution={result} />}
        {!fitComesFirst && fit}
      </section>
    </div>
  );
}
