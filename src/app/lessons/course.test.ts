import { expect, test } from 'vitest';
import { PARAMETERS } from '../../experiment/settings.ts';
import { LESSONS, loadLesson, THEMES } from '../../lessons/catalog.ts';
import { renderMarkdown } from './markdown.ts';

test('Previous and Next go through the lessons in the order of the gallery', () => {
  const byTheme = Object.keys(THEMES).flatMap((theme) => LESSONS.filter((lesson) => lesson.theme === theme));
  expect(byTheme).toEqual(LESSONS);
});

test.each(LESSONS.map(({ id }) => id))(
  '%s is typeset whole, and has three to five controls with a slider',
  async (id) => {
    const { text, experiments } = await loadLesson(id);
    const html = renderMarkdown(text);
    expect(html).toContain('<math');
    expect(html).not.toMatch(/temml-error|#b22222|\$/);
    for (const { controls } of experiments) {
      expect([3, 4, 5]).toContain(controls.length);
      expect(controls.map((name) => PARAMETERS[name].kind)).toContain('number');
    }
  },
);
