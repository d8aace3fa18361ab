import { type RefObject, useEffect, useLayoutEffect, useRef } from 'react';

/** How far down each page was left. */
const scrolled = new Map<string, number>();

/**
 * Does for `main` what a browser does between documents: a page is where the visitor left it, and the keyboard goes on
 * from its start. Wide screens scroll `main`, and narrow ones the window.
 */
export function usePlace(page: string | undefined, title: string | undefined): RefObject<HTMLElement | null> {
  const main = useRef<HTMLElement>(null);
  const isFirst = useRef(true);

  useEffect(() => {
    document.title = title ? `${title} · Holonome` : 'Holonome';
  }, [title]);

  useLayoutEffect(() => {
    const element = main.current;
    if (!element || !title) return undefined;
    const top = (page && scrolled.get(page)) || 0;
    for (const scroller of [element, window]) scroller.scrollTo(0, top);
    const focused = document.activeElement;
    const hasLostFocus = focused === document.body || focused?.closest('[hidden]');
    if (hasLostFocus && !isFirst.current && document.hasFocus()) element.focus({ preventScroll: true });
    isFirst.current = false;
    if (!page) return undefined;
    const remember = (): unknown => scrolled.set(page, element.scrollTop + window.scrollY);
    document.addEventListener('scroll', remember, { capture: true });
    return () => document.removeEventListener('scroll', remember, { capture: true });
  }, [page, title]);

  return main;
}
