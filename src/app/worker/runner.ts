import type { AnalysisName } from '../../analysis/catalog.ts';
import type { Sample } from '../../dynamics/sample.ts';
import type { Annotations, BackendName, Simulation } from '../../dynamics/simulation.ts';
import type { LiveAnalysis } from '../../experiment/live-analysis.ts';
import type { Settings } from '../../experiment/settings.ts';
import type { Frame } from '../../model/state.ts';
import type { Autosave } from './autosave.ts';
import { type Failure, failureOf } from './failure.ts';
import type { AtomValues, RunListener, RunUpdate } from './protocol.ts';
import type { Recording } from './recording.ts';
import { SafePoints } from './safe-points.ts';
import { Speedometer } from './speedometer.ts';

/** Commands wait for the slice in hand, so this is also how fast the controls answer. */
const SLICE_MS = 33;
/** A paced run shows a frame this often. */
const PACED_SLICE_MS = 1000 / 60;
/** Of a resumed run's past, for the plots. */
const MOST_EARLIER_SAMPLES = 1500;

/** Drives a Simulation in short slices, records it, and reports to a listener no faster than that can draw. */
export class Runner {
  /** Those being gathered. Each is given every recorded moment. */
  readonly analyses = new Map<AnalysisName, LiveAnalysis>();
  /** Whether the listener gets every slice, and the run waits for it. This keeps two compared runs in step. */
  inStep = false;
  private readonly speed = new Speedometer();
  private queue: Promise<unknown> = Promise.resolve();
  /** Identifies the loop that is playing; absent while paused. */
  private playing: symbol | undefined;
  private stepsPerSecond = Number.POSITIVE_INFINITY;
  private unsentSamples: Sample[] = [];
  private listenerIsBusy = false;
  /** Settles when the listener is done with the latest update. */
  private delivery: Promise<void> = Promise.resolve();
  private sentAnnotations: Annotations | undefined;
  private sentBackend: BackendName | undefined;
  private readAtomValues: (() => Promise<AtomValues>) | undefined;

  private constructor(
    private readonly simulation: Simulation,
    readonly recording: Recording,
    private readonly safePoints: SafePoints,
    private readonly listener: RunListener,
    readonly autosave?: Autosave,
  ) {}

  /** Records the starting point, unless the recording has begun earlier. The run is paused. */
  static async start(
    simulation: Simulation,
    recording: Recording,
    listener: RunListener,
    autosave?: Autosave,
  ): Promise<{ runner: Runner; first: RunUpdate }> {
    const runner = new Runner(simulation, recording, new SafePoints(await simulation.snapshot()), listener, autosave);
    const [frame, sample] = [await simulation.readFrame(), await simulation.sample()];
    runner.unsentSamples = [...recording.overview(MOST_EARLIER_SAMPLES), sample];
    if (recording.frameCount === 0) recording.add(frame, sample);
    return { runner, first: runner.takeUpdate(frame) };
  }

  /** Resolves when the run is paused, or stops by itself. */
  async play(stepsPerSecond: number): Promise<void> {
    this.stepsPerSecond = stepsPerSecond;
    if (this.playing) return;
    const loop = Symbol();
    this.playing = loop;
    let sliceMs = SLICE_MS;
    while (this.playing === loop) {
      const [start, earlier] = [performance.now(), this.delivery];
      const paced = Math.ceil((this.stepsPerSecond * PACED_SLICE_MS) / 1000);
      const steps = await this.inTurn(() => this.advance(Math.min(paced, this.speed.stepsWithin(sliceMs))));
      // The twin takes one slice while this run takes the next. If it is the slower, the slices shrink to suit it.
      const computed = performance.now();
      if (this.inStep) await earlier;
      sliceMs = performance.now() - computed > SLICE_MS ? sliceMs / 2 : Math.min(SLICE_MS, 1.2 * sliceMs + 0.1);
      await rest(start + (1000 * steps) / this.stepsPerSecond - performance.now());
    }
  }

  /** Steps on to the step nearest to a time, both in ps. */
  async catchUp(time: number, timestep: number): Promise<void> {
    const loop = Symbol();
    const missing = (): number => Math.round((time - this.simulation.time) / timestep);
    this.playing = loop;
    while (this.playing === loop && missing() > 0) {
      await this.inTurn(() => this.advance(Math.min(missing(), this.speed.stepsWithin(SLICE_MS))));
      await rest(0);
    }
    this.playing = undefined;
    if (this.unsentSamples.length > 0) await this.inTurn(() => this.report());
  }

  /** Sends values of the atoms with every frame from this one on, or with undefined no longer. */
  watchAtoms(read: ((simulation: Simulation) => Promise<AtomValues>) | undefined): Promise<void> {
    this.readAtomValues = read && (() => read(this.simulation));
    return this.inTurn(async () => read && this.report());
  }

  pause(): Promise<void> {
    this.playing = undefined;
    return this.inTurn(async () => {
      await this.report();
      await this.save('now');
    });
  }

  step(): Promise<void> {
    this.playing = undefined;
    return this.inTurn(async () => {
      await this.advance(1);
      if (this.unsentSamples.length > 0) await this.report();
      await this.save('now');
    });
  }

  /** Notes the experiment's settings for the next save. A paused run is shown and saved now. */
  async settingsChanged(settings: Partial<Settings>): Promise<void> {
    if (this.autosave) this.autosave.settings = settings;
    if (!this.playing) await this.pause();
  }

  /** The only way to the simulation, which takes one call at a time. */
  inTurn<Result>(work: (simulation: Simulation) => Promise<Result>): Promise<Result> {
    const result = this.queue.then(() => work(this.simulation));
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Takes up to `wanted` steps, stopping where a frame is due, and returns how many it took. */
  private async advance(wanted: number): Promise<number> {
    const { simulation, recording } = this;
    const steps = Math.min(wanted, recording.nextStep - simulation.step);
    try {
      const [startMs, startPs] = [performance.now(), simulation.time];
      await simulation.advance(steps);
      this.speed.add(steps, simulation.time - startPs, performance.now() - startMs);
      await this.observe();
    } catch (error) {
      await this.recover(failureOf(error));
      return steps;
    }
    await this.save('if due');
    return steps;
  }

  /** A run that cannot be saved stops where it is. */
  private async save(when: 'now' | 'if due'): Promise<void> {
    try {
      await (when === 'now' ? this.autosave?.save() : this.autosave?.saveIfDue());
    } catch (error) {
      this.playing = undefined;
      await this.report(failureOf(error));
    }
  }

  private async observe(): Promise<void> {
    const { simulation, recording } = this;
    const sample = await simulation.sample();
    this.unsentSamples.push(sample);
    if (simulation.step === recording.nextStep) await this.record(sample);
    await this.safePoints.takeIfDue(simulation);
    if (this.inStep || !this.listenerIsBusy) await this.report();
  }

  private async record(sample: Sample): Promise<void> {
    this.recording.add(await this.simulation.readFrame(), sample);
    if (this.analyses.size === 0) return;
    const { state } = await this.simulation.snapshot();
    for (const analysis of this.analyses.values()) analysis.add(state, sample);
  }

  private async recover(failure: Failure): Promise<void> {
    this.analyses.clear();
    this.playing = undefined;
    try {
      await this.safePoints.goBack(this.simulation);
      await this.simulation.pull?.(undefined);
      this.recording.forgetAfter(this.simulation.step);
      await this.autosave?.save().catch(() => undefined);
      await this.report(failure);
    } catch {
      // A back end that is gone cannot be restored, and the recording is all that is left.
      await this.listener(this.takeUpdate(this.recording.frame(this.recording.frameCount - 1), failure));
    }
  }

  private async report(failure?: Failure): Promise<void> {
    const update = this.takeUpdate(await this.simulation.readFrame(), failure);
    const atomValues = await this.readAtomValues?.();
    this.listenerIsBusy = true;
    this.delivery = Promise.resolve(this.listener({ ...update, atomValues })).finally(() => {
      this.listenerIsBusy = false;
    });
  }

  private takeUpdate(frame: Frame, failure?: Failure): RunUpdate {
    const { frameCount, stepsPerFrame } = this.recording;
    const samples = this.unsentSamples.splice(0);
    const { annotations, backend, notes } = this.simulation;
    const moved = this.sentBackend && backend !== this.sentBackend ? { backend, reason: notes[0] } : undefined;
    this.sentBackend = backend;
    const changed = annotations !== this.sentAnnotations && { annotations };
    this.sentAnnotations = annotations;
    const { nsPerDay } = this.speed;
    return { frame, samples, recordedFrames: frameCount, stepsPerFrame, nsPerDay, failure, moved, ...changed };
  }
}

/** Lets messages in. With no time to spare it avoids a timer, which browsers stretch to 4 ms. */
function rest(milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    if (milliseconds > 1) {
      setTimeout(resolve, milliseconds);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
