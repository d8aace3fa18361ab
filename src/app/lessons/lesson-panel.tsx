import { type ReactElement, useMemo } from 'react';
import 'temml/dist/Temml-Local.css';
import { hashOf } from '../workspace/route.ts';
import type { OpenLesson } from '../workspace/store.ts';
import { Claims } from './claims.tsx';
import { renderMarkdown } from './markdown.ts';
import { PredictionCard } from './prediction-card.tsx';
import './lesson-panel.css';

export function LessonPanel({ lesson, step }: OpenLesson): ReactElement {
  const html = useMemo(() => ({ __html: renderMarkdown(lesson.text) }), [lesson.text]);
  return (
    <article className="lesson stack">
      <header className="stack">
        <h1>{lesson.title}</h1>
        <p className="lead">{lesson.question}</p>
        <p className="hint">{lesson.paper}</p>
      </header>
      <nav className="stack" aria-label="Experiments">
        <h2 className="eyebrow">Experiments</h2>
        {(lesson.reactions ?? lesson.experiments).map(({ title }, index) => (
          <a
            key={title}
            href={hashOf({ kind: 'lesson', id: lesson.id, step: index })}
            aria-current={index === step ? 'step' : undefined}
          >
            <span className="number">{index + 1}</span> {title}
          </a>
        ))}
      </nav>
      <PredictionCard {...lesson.prediction} />
      {/* biome-ignore lint/security/noDangerouslySetInnerHtml: the text is part of the app */}
      <div className="prose" dangerouslySetInnerHTML={html} />
      {lesson.studies.length > 0 && <Claims lesson={lesson} />}
    </article>
  );
}
