import { InputError } from '../model/errors.ts';
import type { Lesson, LessonSummary } from './lesson.ts';

interface CatalogEntry extends LessonSummary {
  load(): Promise<{ readonly lesson: Lesson }>;
}

/** Every lesson, in the order of the course. */
export const LESSONS: readonly CatalogEntry[] = [];

export async function loadLesson(id: string): Promise<LessonSummary & Lesson> {
  const entry = LESSONS.find((lesson) => lesson.id === id);
  if (!entry)
    throw new InputError(`There is no lesson "${id}". Choose from ${LESSONS.map((lesson) => lesson.id).join(', ')}.`);
  const { load, ...summary } = entry;
  return { ...summary, ...(await load()).lesson };
}
