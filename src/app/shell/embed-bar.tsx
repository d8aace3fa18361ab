import { ExternalLink } from 'lucide-react';
import { type ReactElement, type SyntheticEvent, useEffect } from 'react';
import type { Run } from '../run/run.ts';
import { useWorkspace } from '../workspace/store.ts';
import { addressOf } from './embedding.ts';
import './embed.css';

/** All that a course page shows of the site: what this is, and the way to the full app. */
export function EmbedBar({ title }: { readonly title?: string }): ReactElement {
  const run = useWorkspace((workspace) => workspace.bench?.run);
  useEffect(() => run && restOutOfSight(run), [run]);
  // The address changes with every setting, and no event tells of that.
  const refresh = ({ currentTarget }: SyntheticEvent<HTMLAnchorElement>): void => {
    currentTarget.href = addressOf(location.hash);
  };
  return (
    <header className="embed-bar row">
      <img src="./icon.svg" alt="" width={18} height={18} />
      <strong>{title}</strong>
      <a
        className="button quiet"
        href={addressOf(location.hash)}
        target="_blank"
        rel="noopener"
        onPointerDown={refresh}
        onFocus={refresh}
      >
        Open in Holonome <ExternalLink size={13} aria-hidden />
      </a>
    </header>
  );
}

/** A page may hold several frames. Only those in view take the processor. */
function restOutOfSight(run: Run): () => void {
  let isInView = true;
  let isResting = false;
  const follow = (): void => {
    if (!isInView && run.status.getState().playing) {
      isResting = true;
      // After `play` has sent its command, if that is what called.
      queueMicrotask(() => run.pause());
    } else if (isInView && isResting) {
      isResting = false;
      run.play();
    }
  };
  const observer = new IntersectionObserver((entries) => {
    isInView = entries[entries.length - 1].isIntersecting;
    follow();
  });
  observer.observe(document.documentElement);
  const unsubscribe = run.status.subscribe(follow);
  return () => {
    observer.disconnect();
    unsubscribe();
  };
}
