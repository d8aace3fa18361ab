import { lazy, type ReactElement } from 'react';
import { DropTarget } from '../files/drop-target.tsx';
import { OpenDialog } from '../files/open-dialog.tsx';
import { pageNamed } from '../pages/pages.ts';
import { useWorkspace } from '../workspace/store.ts';
import { EmbedBar } from './embed-bar.tsx';
import { EMBEDDING } from './embedding.ts';
import { FailureBoundary } from './failure-boundary.tsx';
import { Notices } from './notices.tsx';
import { TopBar } from './top-bar.tsx';
import { usePlace } from './use-place.ts';
import './app.css';

// The drawing libraries load while the worker is already building the first system.
const laboratory = import('../lab/laboratory.tsx');
const Laboratory = lazy(async () => ({ default: (await laboratory).Laboratory }));

export function App(): ReactElement {
  const bench = useWorkspace((workspace) => workspace.bench);
  const pageName = useWorkspace((workspace) => workspace.page);
  const pageLesson = useWorkspace((workspace) => workspace.pageLesson);
  const page = pageName === undefined ? undefined : pageNamed(pageName);
  const title = (page ? pageLesson : bench?.lesson)?.lesson.title ?? page?.title ?? bench?.run.facts.title;
  const main = usePlace(pageName, title);
  return (
    <div className="app" data-embedding={EMBEDDING}>
      {EMBEDDING ? <EmbedBar title={title} /> : <TopBar />}
      <main ref={main} tabIndex={-1}>
        <Notices />
        <FailureBoundary place={pageName}>{page && <page.Content />}</FailureBoundary>
        {/* Hidden and not removed, so that the camera and the plots are as they were on coming back. */}
        <div className="behind-pages" hidden={page !== undefined}>
          <FailureBoundary place={bench?.key}>{bench && <Laboratory bench={bench} />}</FailureBoundary>
        </div>
      </main>
      <OpenDialog />
      <DropTarget />
    </div>
  );
}
