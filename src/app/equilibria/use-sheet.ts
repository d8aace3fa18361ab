import { useEffect, useState } from 'react';
import type { OpenLesson } from '../workspace/store.ts';
import { hashOfSheet, PAGE_ADDRESS, type Sheet, sheetFromHash } from './sheet.ts';

/** Browsers limit how often the address may be rewritten. */
const ADDRESS_DELAY_MS = 300;

interface SheetState {
  readonly sheet: Sheet;
  /** As it was opened. A new one means that the visitor has turned to something else. */
  readonly opened: Sheet;
  change(changes: Partial<Sheet>): void;
}

/** The sheet of the lesson's step or of the address. Outside a lesson the address follows every change. */
export function useSheet(lesson: OpenLesson | undefined): SheetState {
  const lessonText = lesson?.lesson.reactions?.[lesson.step].text;
  const [{ sheet, opened }, setState] = useState(() => open(lessonText));

  useEffect(() => {
    if (lessonText) return setState(open(lessonText));
    const follow = (): void => {
      if (location.hash.startsWith(PAGE_ADDRESS)) setState(open(undefined));
    };
    window.addEventListener('hashchange', follow);
    return () => window.removeEventListener('hashchange', follow);
  }, [lessonText]);

  useEffect(() => {
    if (sheet === opened) return;
    const timer = setTimeout(() => {
      if (location.hash.startsWith(PAGE_ADDRESS)) history.replaceState(null, '', hashOfSheet(sheet));
    }, ADDRESS_DELAY_MS);
    return () => clearTimeout(timer);
  }, [sheet, opened]);

  return { sheet, opened, change: (changes) => setState((old) => ({ ...old, sheet: { ...old.sheet, ...changes } })) };
}

function open(text: string | undefined): Omit<SheetState, 'change'> {
  const sheet = text ? { text } : sheetFromHash(location.hash);
  return { sheet, opened: sheet };
}
