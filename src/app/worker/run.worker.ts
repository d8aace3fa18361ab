import { expose, transfer } from 'comlink';
import type { AnalysisName } from '../../analysis/catalog.ts';
import type { OutputFile } from '../../experiment/export.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { Chart } from '../../model/chart.ts';
import type { Frame } from '../../model/state.ts';
import { applicableAnalyses, chartOf } from './charts.ts';
import type { DownloadRequest } from './downloads.ts';
import type { OpenedRun, RunListener, RunRequest } from './protocol.ts';
import { openSimulation, type Session } from './session.ts';

/** Set by `open`, which the page awaits before any other call. */
let session: Session;

const runWorker = {
  async open(
    request: RunRequest,
    listener: RunListener,
    onProgress: (stage: string, fraction: number) => void,
  ): Promise<OpenedRun> {
    session =
      'files' in request
        ? await (await import('./file-session.ts')).openFileSession(request, listener, { onProgress })
        : await openSimulation(request, listener, { onProgress });
    const { experiment, facts, settings, first } = session;
    return { experiment, facts, settings, first };
  },

  play: async (stepsPerSecond: number): Promise<void> => session.runner?.play(stepsPerSecond),
  pause: async (): Promise<void> => session.runner?.pause(),
  step: async (): Promise<void> => session.runner?.step(),

  async update(changes: Partial<Settings>): Promise<void> {
    await session.runner?.inTurn(async (simulation) => {
      const { experiment, settings } = session;
      simulation.update({ ...settings, ...changes });
      session.runner?.analyses.clear();
      session.settings = { ...settings, ...changes };
      session.experiment = { ...experiment, settings: { ...experiment.settings, ...changes } };
    });
  },

  recordedFrame: (index: number): Frame | undefined =>
    index < session.frames.frameCount ? session.frames.frame(index) : undefined,

  applicableAnalyses: (): Promise<AnalysisName[]> => applicableAnalyses(session),
  chart: (name: AnalysisName): Promise<Chart | undefined> => chartOf(session, name),
  forgetChart(name: AnalysisName): void {
    session.runner?.analyses.delete(name);
  },

  async download(request: DownloadRequest): Promise<OutputFile> {
    const { writeDownload } = await import('./downloads.ts');
    const file = await writeDownload(session, request);
    return transfer(file, [file.bytes.buffer]);
  },
};

export type RunWorker = typeof runWorker;

expose(runWorker);
