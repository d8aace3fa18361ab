import { Download } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { fileNameFor } from '../../experiment/outputs.ts';
import type { TrajectoryFormat } from '../../formats/trajectory.ts';
import type { Task } from '../../model/task.ts';
import type { Run, RunFeed } from '../run/run.ts';
import { LiveText } from '../ui/live-text.tsx';
import { ProblemNotice, ProgressNotice } from '../ui/notice.tsx';
import { Popup } from '../ui/popup.tsx';
import { saveFile } from '../ui/save-file.ts';
import { Select } from '../ui/select.tsx';
import { useWork } from '../ui/use-work.ts';
import { viewsOfRuns } from '../view/views-of-runs.ts';
import type { DownloadRequest } from '../worker/downloads.ts';
import './export-menu.css';

const FORMATS: Record<TrajectoryFormat, string> = { dcd: 'DCD', xtc: 'XTC', pdb: 'PDB', xyz: 'XYZ' };

const OFFERS: readonly { kind: DownloadRequest['kind']; title: string; hint: string; needsSimulation?: true }[] = [
  { kind: 'trajectory', title: 'Trajectory', hint: 'The recorded frames, with molecules whole' },
  {
    kind: 'bundle',
    title: 'Everything, as a zip',
    hint: 'Trajectory, topology, observables and experiment',
    needsSimulation: true,
  },
  {
    kind: 'checkpoint',
    title: 'Checkpoint',
    hint: 'To go on later, here or on the command line',
    needsSimulation: true,
  },
  { kind: 'gromacs', title: 'GROMACS input', hint: 'To go on from this state on a cluster', needsSimulation: true },
  { kind: 'openmm', title: 'OpenMM input', hint: 'System and State as XML', needsSimulation: true },
];

export function ExportMenu({ run }: { readonly run: Run }): ReactElement {
  const trigger = (
    <button type="button" className="button quiet">
      <Download size={15} aria-hidden /> Export
    </button>
  );
  return (
    <Popup title="Export" trigger={trigger}>
      <Offers run={run} />
    </Popup>
  );
}

function Offers({ run }: { readonly run: Run }): ReactElement {
  const [format, setFormat] = useState<TrajectoryFormat>('dcd');
  const [selection, setSelection] = useState('');
  const work = useWork();
  const offer = (title: string, hint: string, save: (task: Task) => Promise<void>): ReactElement => (
    <button
      key={title}
      type="button"
      className="menu-item"
      aria-disabled={!!work.progress}
      onClick={() => work.start(save)}
    >
      {title} <span className="hint">{hint}</span>
    </button>
  );
  return (
    <>
      <div className="export-options">
        <label className="hint" htmlFor="export-format">
          Format
        </label>
        <Select id="export-format" choices={FORMATS} value={format} onChoose={setFormat} />
        <label className="hint" htmlFor="export-atoms">
          Atoms
        </label>
        <input
          id="export-atoms"
          type="text"
          placeholder="all, or e.g. not water"
          spellCheck={false}
          value={selection}
          onChange={({ target }) => setSelection(target.value)}
        />
      </div>
      <p className="hint">
        <LiveText run={run} text={describeRecording} />
      </p>
      {work.problem && <ProblemNotice message={work.problem} />}
      <div className="menu stack">
        {OFFERS.filter(({ needsSimulation }) => !needsSimulation || run.facts.simulation).map(({ kind, title, hint }) =>
          offer(title, hint, async (task) => {
            const { name, blob } = await run.download({ kind, format, selection: selection.trim() || undefined }, task);
            saveFile(name, blob);
          }),
        )}
        {offer('Picture', 'The view as a PNG', () => savePicture(run))}
        {offer('Video', 'The recorded frames, as the view shows them', (task) => saveVideo(run, task))}
      </div>
      {work.progress && <ProgressNotice {...work.progress} onCancel={work.cancel} />}
    </>
  );
}

async function savePicture(run: Run): Promise<void> {
  const view = viewsOfRuns.get(run);
  if (!view) throw new Error('there is no view to take a picture of.');
  saveFile(fileNameFor(run.facts.title, 'png'), await view.picture());
}

async function saveVideo(run: Run, task: Task): Promise<void> {
  const { name, blob } = await (await import('../video/make-video.ts')).makeVideo(run, task);
  saveFile(name, blob);
}

function describeRecording({ recordedFrames, stepsPerFrame }: RunFeed): string {
  return recordedFrames === 1 ? 'One frame so far.' : `${recordedFrames} frames, ${stepsPerFrame} steps apart.`;
}
