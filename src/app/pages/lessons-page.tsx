import type { ReactElement } from 'react';
import { LESSONS } from '../../lessons/catalog.ts';
import { Gallery } from './gallery.tsx';

export function LessonsPage(): ReactElement {
  return (
    <Gallery
      title="Lessons"
      introduction="Each asks one question, lets you try it on a running system, and measures the answer beside the paper's."
      cards={LESSONS.map(({ id, title, question, paper }) => ({
        route: { kind: 'lesson', id, step: 0 },
        title,
        text: question,
        footnote: paper,
      }))}
    />
  );
}
