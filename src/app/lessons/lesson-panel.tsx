import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import 'temml/dist/Temml-Local.css';
import { LESSONS, THEMES } from '../../lessons/catalog.ts';
import { hashOf } from '../workspace/route.ts';
import type { OpenLesson } from '../workspace/store.ts';
import { Claims } from './claims.tsx';
import { CourseLinks } from './course-links.tsx';
import { renderMarkdown } from './markdown.ts';
import { PredictionCard } from './prediction-card.tsx';
import './lesson-panel.css';

/** In two parts, because on a phone the experiment stands between the question and its explanation. */
export function LessonPanel({ lesson, step }: OpenLesson): ReactElement {
  const html = useMemo(() => ({ __html: renderMarkdown(lesson.text) }), [lesson.text]);
  const index = LESSONS.findIndex(({ id }) => id === lesson.id);
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    article.current?.parentElement?.scrollTo(0, 0);
  }, []);
  return (
    <article ref={article} className="lesson">
      <div className="lesson-question stack">
        <header className="stack">
          <p className="eyebrow">
            Lesson {index + 1} · {THEMES[lesson.theme].title}
          </p>
          <h1>{lesson.title}</h1>
          <p className="question">{lesson.question}</p>
          <p className="hint">{lesson.paper}</p>
        </header>
        <PredictionCard {...lesson.prediction} />
        <nav className="experiments stack" aria-label="Experiments">
          <h2 className="eyebrow">Then try it</h2>
          {(lesson.reactions ?? lesson.experiments).map(({ title }, position) => (
            <a
              key={title}
              href={hashOf({ kind: 'lesson', id: lesson.id, step: position })}
              aria-current={position === step ? 'step' : undefined}
            >
              <span className="number">{position + 1}</span> {title}
            </a>
          ))}
        </nav>
      </div>
      <div className="lesson-answer stack">
        <section className="stack">
          <h2 className="eyebrow">What is going on</h2>
          {/* biome-ignore lint/security/noDangerouslySetInnerHtml: the text is part of the app */}
          <div className="prose" dangerouslySetInnerHTML={html} />
        </section>
        {lesson.studies.length > 0 && <Claims lesson={lesson} />}
        <CourseLinks index={index} />
      </div>
    </article>
  );
}
