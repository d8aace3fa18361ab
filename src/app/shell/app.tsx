import { lazy, type ReactElement, Suspense, useEffect } from 'react';
import { DropTarget } from '../files/drop-target.tsx';
import { OpenDialog } from '../files/open-dialog.tsx';
import { pageNamed } from '../pages/pages.ts';
import { useWorkspace } from '../workspace/store.ts';
import { Notices } from './notices.tsx';
import { TopBar } from './top-bar.tsx';
import './app.css';

// The drawing libraries load while the worker is already building the first system.
const laboratory = import('../lab/laboratory.tsx');
const Laboratory = lazy(async () => ({ default: (await laboratory).Laboratory }));

export function App(): ReactElement {
  const bench = useWorkspace((workspace) => workspace.bench);
  const pageName = useWorkspace((workspace) => workspace.page);
  const page = pageName === undefined ? undefined : pageNamed(pageName);
  const title = page?.title ?? bench?.lesson?.lesson.title ?? bench?.run.facts.title;
  useEffect(() => {
    document.title = title ? `${title} · Holonome` : 'Holonome';
    window.scrollTo(0, 0);
  }, [title]);
  return (
    <div className="app">
      <TopBar />
      <main>
        <Notices />
        <Suspense>{page && <page.Content />}</Suspense>
        {/* Hidden and not removed, so that the camera and the plots are as they were on coming back. */}
        <div className="behind-pages" hidden={page !== undefined}>
          <Suspense>{bench && <Laboratory bench={bench} />}</Suspense>
        </div>
      </main>
      <OpenDialog />
      <DropTarget />
    </div>
  );
}
