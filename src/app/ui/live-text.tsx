import { type ReactElement, useEffect, useRef } from 'react';
import { followFeed } from '../run/follow-feed.ts';
import type { Run, RunFeed } from '../run/run.ts';

interface Props {
  readonly run: Run;
  readonly text: (feed: RunFeed) => string;
  readonly intervalMs?: number;
}

/** A number that follows a run, written straight into the page. */
export function LiveText({ run, text, intervalMs = 400 }: Props): ReactElement {
  const span = useRef<HTMLSpanElement>(null);
  useEffect(
    () => followFeed(run, intervalMs, (feed) => span.current?.replaceChildren(text(feed))),
    [run, text, intervalMs],
  );
  return <span ref={span} className="number" />;
}
