import { proxy, type Remote } from 'comlink';
import { createStore, type StoreApi } from 'zustand';
import type { AnalysisName } from '../../analysis/catalog.ts';
import type { Snapshot } from '../../dynamics/simulation.ts';
import type { AtomQuantity } from '../../experiment/atom-values.ts';
import type { Experiment } from '../../experiment/experiment.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { Pull } from '../../forces/spring.ts';
import type { Chart } from '../../model/chart.ts';
import type { Frame } from '../../model/state.ts';
import type { Task } from '../../model/task.ts';
import type { Reading } from '../touch/measurement.ts';
import { isCancellation, WorkerConnection } from '../worker/connect.ts';
import type { DownloadRequest } from '../worker/downloads.ts';
import { type Failure, failureOf } from '../worker/failure.ts';
import type { Download, Move, OpenedRun, RunFacts, RunRequest, RunUpdate } from '../worker/protocol.ts';
import type { RunWorker } from '../worker/run.worker.ts';
import { PACES, type Pace, usualPace } from './pace.ts';
import { Series } from './series.ts';

/** What changes when the user acts. React follows it. */
export interface RunStatus {
  readonly experiment: Experiment;
  readonly settings: Settings;
  readonly playing: boolean;
  readonly pace: Pace;
  readonly failure?: Failure;
  /** Present once the run has left the back end that it started on. */
  readonly moved?: Move;
}

/** What changes with every frame. Views and read-outs subscribe to it directly, never through React. */
export interface RunFeed extends Omit<RunUpdate, 'samples' | 'failure'> {
  /** The recorded frame on show; absent while the view follows the simulation. */
  readonly cursor?: number;
}

/** What keeps in step with a run. Times are in ps. */
export interface Follower {
  /** The run shows a new frame only once this has resolved. */
  reach(time: number): Promise<void>;
  update(changes: Partial<Settings>, time: number): void;
  /** The run shows a recorded frame, or with undefined the present again. */
  show(frame: Frame | undefined): void;
}

/** The page's handle on one run, which has a worker to itself. Any number can exist side by side. */
export class Run {
  readonly facts: RunFacts;
  readonly status: StoreApi<RunStatus>;
  readonly feed: StoreApi<RunFeed>;
  readonly series = new Series();
  private latestFrame: Frame;
  private follower: Follower | undefined;
  private replayTimer: ReturnType<typeof setInterval> | undefined;

  private constructor(
    private readonly worker: WorkerConnection<RunWorker>,
    { facts, experiment, settings, first }: OpenedRun,
  ) {
    const pace = facts.simulation ? usualPace(facts.topology.atomCount) : 'watchable';
    this.facts = facts;
    this.latestFrame = first.frame;
    this.status = createStore<RunStatus>(() => ({ experiment, settings, pace, playing: false }));
    this.feed = createStore<RunFeed>(() => ({ ...first, cursor: facts.simulation ? undefined : 0 }));
    this.receive(first);
  }

  /** The run starts paused. Cancelling ends its worker at once. */
  static async open(request: RunRequest, { signal, onProgress = () => {} }: Task): Promise<Run> {
    const worker = new WorkerConnection<RunWorker>(
      new Worker(new URL('../worker/run.worker.ts', import.meta.url), { type: 'module' }),
    );
    const cancel = (): void => worker.close();
    signal?.addEventListener('abort', cancel);
    try {
      const listener = proxy(async (update: RunUpdate) => {
        await run.follower?.reach(update.frame.time);
        run.receive(update);
      });
      const run: Run = new Run(worker, await worker.call((api) => api.open(request, listener, proxy(onProgress))));
      return run;
    } catch (error) {
      worker.close();
      throw error;
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** From a point in the past, this replays the recording and then goes on simulating. */
  play(): void {
    clearInterval(this.replayTimer);
    this.status.setState({ playing: true, failure: undefined });
    const { stepsPerSecond, replayFramesPerSecond } = PACES[this.status.getState().pace];
    if (this.feed.getState().cursor === undefined) this.send((api) => api.play(stepsPerSecond));
    else this.replayTimer = setInterval(() => this.showNextFrame(), 1000 / replayFramesPerSecond);
  }

  pause(): void {
    clearInterval(this.replayTimer);
    if (this.status.getState().playing) this.send((api) => api.pause());
    this.status.setState({ playing: false });
  }

  /** One time step, or one recorded frame when looking at the past. */
  step(): void {
    this.pause();
    this.status.setState({ failure: undefined });
    if (this.feed.getState().cursor === undefined) this.send((api) => api.step());
    else this.showNextFrame();
  }

  /** Pauses on a recorded frame. Past the last one lies the simulation's present. */
  seek(index: number): void {
    this.pause();
    this.show(index);
  }

  setPace(pace: Pace): void {
    this.status.setState({ pace });
    if (this.status.getState().playing) this.play();
  }

  /** Changes live settings mid-run. Rejects, changing nothing, if they do not go together. */
  async update(changes: Partial<Settings>): Promise<void> {
    const time = await this.worker.call((api) => api.update(changes));
    this.follower?.update(changes, time);
    this.status.setState(({ experiment, settings }) => ({
      experiment: { ...experiment, settings: { ...experiment.settings, ...changes } },
      settings: { ...settings, ...changes },
    }));
  }

  /** Takes over the plotted past of the run that it goes on from. */
  goOnFrom(earlier: Run): void {
    this.series.prepend(earlier.series);
    this.feed.setState({});
  }

  /** From now on the run waits for `follower`, or with undefined for no one. */
  lead(follower: Follower | undefined): void {
    this.follower = follower;
    this.send((api) => api.keepInStep(follower !== undefined));
  }

  /** Steps on to a time (ps), for a run that follows another. */
  catchUp(time: number): Promise<void> {
    return this.worker.call((api) => api.catchUp(time));
  }

  /** Shows the recorded frame nearest to a time (ps), or with undefined the present. */
  showTime(time: number | undefined): void {
    this.feed.setState(time === undefined ? { cursor: undefined, frame: this.latestFrame } : { cursor: 0 });
    if (time !== undefined) this.showWhenRead(() => this.frameNear(time));
  }

  pull(pull: Pull | undefined): void {
    this.send((api) => api.pull(pull));
  }

  /** Has the feed carry a value for each atom. */
  watchAtoms(quantity: AtomQuantity | undefined): void {
    this.send((api) => api.watchAtoms(quantity));
  }

  async snapshot(): Promise<Snapshot> {
    const snapshot = await this.worker.call((api) => api.snapshot());
    if (!snapshot) throw new Error('a trajectory that is played back has no state to go on from.');
    return snapshot;
  }

  recordedFrame(index: number): Promise<Frame | undefined> {
    return this.worker.call((api) => api.recordedFrame(index));
  }

  frameNear(time: number): Promise<Frame> {
    return this.worker.call((api) => api.frameNear(time));
  }

  recordedReadings(atoms: readonly number[]): Promise<Reading[]> {
    return this.worker.call((api) => api.recordedReadings(atoms));
  }

  dismissFailure(): void {
    this.status.setState({ failure: undefined });
  }

  applicableAnalyses(): Promise<AnalysisName[]> {
    return this.worker.call((api) => api.applicableAnalyses());
  }

  /** Undefined if the analysis does not apply. It is gathered from the first call until `forgetChart`. */
  chart(name: AnalysisName): Promise<Chart | undefined> {
    return this.worker.call((api) => api.chart(name));
  }

  forgetChart(name: AnalysisName): void {
    this.send((api) => api.forgetChart(name));
  }

  /** The run rests while its frames are written. */
  download(request: DownloadRequest, { signal, onProgress = () => {} }: Task): Promise<Download> {
    signal?.addEventListener('abort', () => this.send((api) => api.cancelDownload()));
    return this.worker.call((api) => api.download(request, proxy(onProgress)));
  }

  /** From here on, frames are kept in memory. What is saved stays. */
  stopSaving(): void {
    this.send((api) => api.stopSaving());
  }

  close(): void {
    clearInterval(this.replayTimer);
    this.worker.close();
  }

  private receive({ frame, samples, failure, moved, ...counts }: RunUpdate): void {
    for (const sample of samples) this.series.add(sample);
    this.latestFrame = frame;
    this.feed.setState(this.feed.getState().cursor === undefined ? { ...counts, frame } : counts);
    if (moved) this.status.setState({ moved });
    if (failure) this.status.setState({ failure, playing: false });
  }

  private showNextFrame(): void {
    const { cursor = 0, recordedFrames } = this.feed.getState();
    this.show(this.facts.simulation ? cursor + 1 : (cursor + 1) % recordedFrames);
  }

  private show(index: number): void {
    if (index >= this.feed.getState().recordedFrames) {
      this.showTime(undefined);
      this.follower?.show(undefined);
      if (this.status.getState().playing) this.play();
      return;
    }
    this.feed.setState({ cursor: index });
    this.showWhenRead(() => this.recordedFrame(index));
  }

  private showWhenRead(read: () => Promise<Frame | undefined>): void {
    this.send(async () => {
      const frame = await read();
      if (!frame || this.feed.getState().cursor === undefined) return;
      this.feed.setState({ frame });
      this.follower?.show(frame);
    });
  }

  private send(command: (api: Remote<RunWorker>) => Promise<void>): void {
    this.worker.call(command).catch((error) => {
      if (!isCancellation(error)) this.status.setState({ failure: failureOf(error), playing: false });
    });
  }
}
