import type { ReactElement } from 'react';
import { LESSONS, THEMES } from '../../lessons/catalog.ts';
import type { ThemeName } from '../../lessons/lesson.ts';
import { type Card, Gallery, Shelf } from './gallery.tsx';

const SOLVER_RACE: Card = {
  route: { kind: 'page', name: 'solver-race' },
  thumbnail: 'solver-race',
  title: 'The solver race',
  text: 'Which method mends the same step soonest?',
  footnote: 'All of them, side by side',
};

export function LessonsPage(): ReactElement {
  return (
    <Gallery
      title="Lessons"
      introduction={
        'A course in molecular dynamics. Each lesson asks one question, lets you try it on a running system, ' +
        "and measures the answer beside the paper's."
      }
    >
      {Object.entries(THEMES).map(([name, theme]) => (
        <Shelf key={name} {...theme} cards={cardsOf(name as ThemeName)} />
      ))}
    </Gallery>
  );
}

function cardsOf(theme: ThemeName): Card[] {
  const lessons = LESSONS.filter((lesson) => lesson.theme === theme).map(
    (lesson): Card => ({
      route: { kind: 'lesson', id: lesson.id, step: 0 },
      thumbnail: `lesson-${lesson.id}`,
      title: lesson.title,
      text: lesson.question,
      footnote: `${LESSONS.indexOf(lesson) + 1} · ${lesson.paper}`,
    }),
  );
  return theme === 'constraints' ? [...lessons, SOLVER_RACE] : lessons;
}
