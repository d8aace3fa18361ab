import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { useFileTray } from '../files/file-tray.ts';
import type { Run } from '../run/run.ts';
import { ProblemNotice, ProgressNotice } from '../ui/notice.tsx';
import type { Move } from '../worker/protocol.ts';
import { changeSettings } from '../workspace/change-settings.ts';
import { cancelOpening, dismissProblem } from '../workspace/open-run.ts';
import { hashOf } from '../workspace/route.ts';
import { useWorkspace } from '../workspace/store.ts';

/** Work in progress, refused requests and blow-ups. None of them blocks the page. */
export function Notices(): ReactElement {
  const { bench, opening, problem, page } = useWorkspace();
  const dialogShowsProgress = useFileTray((tray) => tray.visible);
  return (
    <div className="notices stack">
      {opening && !dialogShowsProgress && <ProgressNotice {...opening} onCancel={cancelOpening} />}
      {problem && <ProblemNotice message={problem} onDismiss={dismissProblem} />}
      {bench && <MovedRun run={bench.run} />}
      {bench && !opening && !page && <StoppedRun run={bench.run} />}
    </div>
  );
}

function MovedRun({ run }: { readonly run: Run }): ReactElement | undefined {
  const moved = useStore(run.status, (status) => status.moved);
  const [dismissed, setDismissed] = useState<Move>();
  if (!moved || moved === dismissed) return undefined;
  return <ProblemNotice message={moved.reason} onDismiss={() => setDismissed(moved)} />;
}

function StoppedRun({ run }: { readonly run: Run }): ReactElement | undefined {
  const failure = useStore(run.status, (status) => status.failure);
  if (!failure) return undefined;
  const { message, remedy } = failure;
  const applyRemedy = async (): Promise<void> => {
    if (remedy && (await changeSettings(remedy.settings))) useWorkspace.getState().bench?.run.play();
  };
  const goOnUnsaved = (): void => {
    run.stopSaving();
    run.play();
  };
  return (
    <ProblemNotice message={message} onDismiss={() => run.dismissFailure()}>
      {remedy && (
        <button type="button" className="button primary" onClick={applyRemedy}>
          {remedy.label}
        </button>
      )}
      {failure.unsaved && (
        <>
          <a className="button primary" href={hashOf({ kind: 'page', name: 'saved' })}>
            Make room
          </a>
          <button type="button" className="button" onClick={goOnUnsaved}>
            Go on without saving
          </button>
        </>
      )}
      {failure.atoms && <span className="hint">Paused on the last sound frame.</span>}
    </ProblemNotice>
  );
}
