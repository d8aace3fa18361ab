import { expose } from 'comlink';
import type { AnalysisName } from '../../analysis/catalog.ts';
import type { Snapshot } from '../../dynamics/simulation.ts';
import { type AtomQuantity, atomValuesOf } from '../../experiment/atom-values.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { Pull } from '../../forces/spring.ts';
import type { Chart } from '../../model/chart.ts';
import type { Frame } from '../../model/state.ts';
import type { Task } from '../../model/task.ts';
import { PS_PER_FS } from '../../model/units.ts';
import type { Reading } from '../touch/measurement.ts';
import { applicableAnalyses, chartOf } from './charts.ts';
import type { DownloadRequest } from './downloads.ts';
import type { Download, OpenedRun, RunListener, RunRequest } from './protocol.ts';
import { frameNear, recordedReadings } from './recorded-frames.ts';
import { openSimulation, type Session } from './session.ts';

/** Set by `open`, which the page awaits before any other call. */
let session: Session;
let latestPull: Pull | undefined;
let downloading: AbortController | undefined;

async function openSession(request: RunRequest, listener: RunListener, task: Task): Promise<Session> {
  if ('files' in request) return (await import('./file-session.ts')).openFileSession(request, listener, task);
  if ('saved' in request) return (await import('./saved-session.ts')).openSavedSession(request.saved, listener, task);
  return openSimulation(request, listener, task);
}

const runWorker = {
  async open(
    request: RunRequest,
    listener: RunListener,
    onProgress: (stage: string, fraction: number) => void,
  ): Promise<OpenedRun> {
    session = await openSession(request, listener, { onProgress });
    const { experiment, facts, settings, first } = session;
    return { experiment, facts, settings, first };
  },

  play: async (stepsPerSecond: number): Promise<void> => session.runner?.play(stepsPerSecond),
  pause: async (): Promise<void> => session.runner?.pause(),
  step: async (): Promise<void> => session.runner?.step(),

  catchUp: async (time: number): Promise<void> => session.runner?.catchUp(time, session.settings.timestep * PS_PER_FS),

  keepInStep(inStep: boolean): void {
    if (session.runner) session.runner.inStep = inStep;
  },

  /** Of the moves that arrive during a slice, only the last is made. */
  async pull(pull: Pull | undefined): Promise<void> {
    latestPull = pull;
    await session.runner?.inTurn(async (simulation) => latestPull === pull && simulation.pull?.(pull));
  },

  async watchAtoms(quantity: AtomQuantity | undefined): Promise<void> {
    const system = session.facts.simulation?.loaded.system;
    await session.runner?.watchAtoms(
      quantity &&
        system &&
        (async (simulation) => ({ quantity, values: await atomValuesOf(simulation, system, quantity) })),
    );
  },

  snapshot: async (): Promise<Snapshot | undefined> => session.runner?.inTurn((simulation) => simulation.snapshot()),

  /** Returns the time (ps) from which the changes hold. */
  async update(changes: Partial<Settings>): Promise<number> {
    const time = await session.runner?.inTurn(async (simulation) => {
      const { experiment, settings } = session;
      simulation.update({ ...settings, ...changes });
      session.runner?.analyses.clear();
      session.settings = { ...settings, ...changes };
      session.experiment = { ...experiment, settings: { ...experiment.settings, ...changes } };
      return simulation.time;
    });
    await session.runner?.settingsChanged(session.experiment.settings);
    return time ?? 0;
  },

  recordedFrame: (index: number): Frame | undefined =>
    index < session.frames.frameCount ? session.frames.frame(index) : undefined,

  frameNear: (time: number): Frame => frameNear(session.frames, time),
  recordedReadings: (atoms: readonly number[]): Reading[] => recordedReadings(session.frames, atoms),

  applicableAnalyses: (): Promise<AnalysisName[]> => applicableAnalyses(session),
  chart: (name: AnalysisName): Promise<Chart | undefined> => chartOf(session, name),
  forgetChart(name: AnalysisName): void {
    session.runner?.analyses.delete(name);
  },

  async download(request: DownloadRequest, onProgress: (stage: string, fraction: number) => void): Promise<Download> {
    downloading = new AbortController();
    const task = { onProgress, signal: downloading.signal };
    return (await import('./downloads.ts')).writeDownload(session, request, task);
  },

  cancelDownload: (): void => downloading?.abort(),

  stopSaving(): void {
    if (session.runner) session.runner.recording.saving = false;
  },
};

export type RunWorker = typeof runWorker;

expose(runWorker);
