import { DeviceLostError } from '../backends/device-lost.ts';
import type { Sample } from '../dynamics/sample.ts';
import type { RunSettings, Simulation, Snapshot } from '../dynamics/simulation.ts';
import { SimulationWrapper } from '../dynamics/simulation-wrapper.ts';
import type { Pull } from '../forces/spring.ts';
import type { Frame } from '../model/state.ts';

/** At most this much of the device's work has to be done again. */
const SAFE_POINT_MS = 2000;

/** What acts on a run from a step on. */
interface Conditions {
  readonly step: number;
  readonly settings: RunSettings;
  readonly pull?: Pull;
}

/** A run on the GPU that outlives its device: the CPU takes it up from the last safe point and catches up. */
export class RecoveringSimulation extends SimulationWrapper {
  private safePointDue = 0;
  /** The step that the caller has been told is reached. */
  private reached: number;
  /** Since the safe point. */
  private history: Conditions[];

  static async guard(
    onDevice: Simulation,
    settings: RunSettings,
    startOnCpu: (reason: string) => Promise<Simulation>,
  ): Promise<Simulation> {
    return new RecoveringSimulation(onDevice, await onDevice.snapshot(), settings, startOnCpu);
  }

  private constructor(
    private readonly onDevice: Simulation,
    private safePoint: Snapshot,
    settings: RunSettings,
    private readonly startOnCpu: (reason: string) => Promise<Simulation>,
  ) {
    super(onDevice);
    this.reached = onDevice.step;
    this.history = [{ step: this.reached, settings }];
  }

  override async advance(steps: number): Promise<void> {
    if (this.inner === this.onDevice && performance.now() >= this.safePointDue) await this.snapshot();
    await this.surviving(() => this.inner.advance(steps));
    this.reached = this.inner.step;
  }

  override sample(): Promise<Sample> {
    return this.surviving(() => this.inner.sample());
  }

  override readFrame(): Promise<Frame> {
    return this.surviving(() => this.inner.readFrame());
  }

  override update(settings: RunSettings): void {
    this.inner.update(settings);
    this.note({ settings });
  }

  override async pull(pull: Pull | undefined): Promise<void> {
    await super.pull(pull);
    this.note({ pull });
  }

  override async snapshot(): Promise<Snapshot> {
    const snapshot = await this.surviving(() => this.inner.snapshot());
    this.keep(snapshot);
    return snapshot;
  }

  override async restore(snapshot: Snapshot): Promise<void> {
    this.keep(snapshot);
    await this.surviving(() => this.inner.restore(snapshot));
  }

  private note(change: Partial<Conditions>): void {
    this.history.push({ ...this.history[this.history.length - 1], ...change, step: this.reached });
  }

  private keep(snapshot: Snapshot): void {
    this.safePoint = structuredClone(snapshot);
    this.safePointDue = performance.now() + SAFE_POINT_MS;
    this.reached = snapshot.state.step;
    this.history = this.history.slice(-1).map((conditions) => ({ ...conditions, step: this.reached }));
  }

  private async surviving<Result>(action: () => Promise<Result>): Promise<Result> {
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof DeviceLostError)) throw error;
      await this.moveToCpu();
      return action();
    }
  }

  private async moveToCpu(): Promise<void> {
    const { safePoint, history } = this;
    const onCpu = await this.startOnCpu(
      `The graphics device was lost, so the run went on from step ${safePoint.state.step} on the CPU.`,
    );
    this.onDevice.dispose();
    this.inner = onCpu;
    onCpu.update(history[0].settings);
    await onCpu.restore(safePoint);
    for (const { step, settings, pull } of history) {
      await onCpu.advance(step - onCpu.step);
      onCpu.update(settings);
      await onCpu.pull?.(pull);
    }
    await onCpu.advance(this.reached - onCpu.step);
  }
}
