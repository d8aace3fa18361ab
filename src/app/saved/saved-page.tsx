import { Download, Play, Trash2 } from 'lucide-react';
import { type ReactElement, useCallback, useEffect, useState } from 'react';
import { Run } from '../run/run.ts';
import { formatNumber, formatTime } from '../ui/format.ts';
import { ProblemNotice, ProgressNotice } from '../ui/notice.tsx';
import { saveFile } from '../ui/save-file.ts';
import { useWork } from '../ui/use-work.ts';
import { openAsNewEntry, routeOf } from '../workspace/navigation.ts';
import { reportProblem } from '../workspace/open-run.ts';
import { hashOf } from '../workspace/route.ts';
import { useWorkspace } from '../workspace/store.ts';
import { deleteRun, runsDirectory } from './folders.ts';
import { BRIEF_RUNS_KEPT, listRuns, type SavedRun } from './list-runs.ts';
import './saved-page.css';

const REFRESH_MS = 2000;

interface Shelf {
  readonly runs: readonly SavedRun[];
  readonly available: boolean;
  readonly persisted: boolean;
}

export function SavedPage(): ReactElement {
  const [shelf, setShelf] = useState<Shelf>();
  const refresh = useCallback(async (): Promise<void> => {
    const available = (await runsDirectory()) !== undefined;
    setShelf({ available, runs: await listRuns(), persisted: available && (await navigator.storage.persisted()) });
  }, []);
  useEffect(() => {
    refresh();
    const timer = setInterval(refresh, REFRESH_MS);
    return () => clearInterval(timer);
  }, [refresh]);
  return (
    <div className="saved-runs stack">
      <h1>Saved runs</h1>
      <p className="lead">
        Every run is saved in this browser as it goes. Of those shorter than a minute, the latest {BRIEF_RUNS_KEPT} are
        kept; the others stay until you delete them.
      </p>
      {shelf?.available === false && (
        <ProblemNotice message="This window has no storage for runs, perhaps because it is private. Use Export to keep one." />
      )}
      {shelf?.available && shelf.runs.length === 0 && <p>Nothing is saved yet. Let a system or a lesson run.</p>}
      <ul>
        {shelf?.runs.map((run) => (
          <Entry key={run.id} run={run} onDeleted={refresh} />
        ))}
      </ul>
      {shelf && shelf.runs.length > 0 && <Footing shelf={shelf} onChange={refresh} />}
    </div>
  );
}

function Entry({ run, onDeleted }: { readonly run: SavedRun; onDeleted(): Promise<void> }): ReactElement {
  const { id, contents } = run;
  const bench = useWorkspace(({ bench }) => (bench?.run.facts.savedAs === id ? bench : undefined));
  const [asking, setAsking] = useState(false);
  const work = useWork();
  const download = (): Promise<void> =>
    work.start(async (task) => {
      const opened = bench?.run ?? (await Run.open({ saved: id }, task));
      try {
        const { name, blob } = await opened.download({ kind: 'bundle', format: 'dcd' }, task);
        saveFile(name, blob);
      } finally {
        if (!bench) opened.close();
      }
    });
  const remove = (): Promise<void> => work.start(() => deleteRun(id).then(onDeleted));
  return (
    <li>
      <div className="stack">
        <h2>{contents?.title ?? 'A run that cannot be read'}</h2>
        <p className="hint">{summaryOf(run)}</p>
      </div>
      {run.inUse && !bench && !work.progress ? (
        <p className="hint">Open in another tab</p>
      ) : asking ? (
        <div className="row">
          <button type="button" className="button" onClick={remove}>
            <Trash2 size={15} aria-hidden /> Delete for good
          </button>
          <button type="button" className="button quiet" onClick={() => setAsking(false)}>
            Keep
          </button>
        </div>
      ) : (
        <div className="row">
          {bench && (
            <a className="button" href={hashOf(routeOf(bench))}>
              Back to this run
            </a>
          )}
          {contents && !bench && (
            <button type="button" className="button" onClick={() => openAsNewEntry({ saved: id }).catch(reportProblem)}>
              <Play size={15} aria-hidden /> Resume
            </button>
          )}
          {contents && (
            <button type="button" className="button quiet" onClick={download}>
              <Download size={15} aria-hidden /> Download
            </button>
          )}
          {!bench && (
            <button type="button" className="button quiet" onClick={() => setAsking(true)}>
              <Trash2 size={15} aria-hidden /> Delete
            </button>
          )}
        </div>
      )}
      {work.progress && <ProgressNotice {...work.progress} onCancel={work.cancel} />}
      {work.problem && <ProblemNotice message={work.problem} />}
    </li>
  );
}

function Footing({ shelf, onChange }: { readonly shelf: Shelf; onChange(): Promise<void> }): ReactElement {
  const [declined, setDeclined] = useState(false);
  const protect = async (): Promise<void> => {
    setDeclined(!(await navigator.storage.persist()));
    await onChange();
  };
  return (
    <footer className="row">
      <p className="hint" role="status">
        {formatBytes(shelf.runs.reduce((sum, { bytes }) => sum + bytes, 0))} in all.{' '}
        {shelf.persisted
          ? 'The browser will not clear them by itself.'
          : 'A browser that is short of space may clear them, so download what matters.'}
        {declined && ' It declined to protect them; installing Holonome often changes its mind.'}
      </p>
      {!shelf.persisted && !declined && (
        <button type="button" className="button" onClick={protect}>
          Ask the browser to protect them
        </button>
      )}
    </footer>
  );
}

function summaryOf({ contents, problem, bytes, saved }: SavedRun): string {
  const when = new Date(saved).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const what = contents
    ? [
        formatTime(contents.time),
        `${formatNumber(contents.frameCount)} ${contents.frameCount === 1 ? 'frame' : 'frames'}`,
        `${formatNumber(contents.atomCount)} atoms`,
      ]
    : [problem];
  return [...what, formatBytes(bytes), when].join(' · ');
}

function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
  return `${formatNumber(bytes / 1000 ** power, 2)} ${['kB', 'MB', 'GB'][power - 1]}`;
}
