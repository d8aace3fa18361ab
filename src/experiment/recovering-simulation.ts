import { DeviceLostError } from '../backends/device-lost.ts';
import type { Sample } from '../dynamics/sample.ts';
import type { RunSettings, Simulation, Snapshot } from '../dynamics/simulation.ts';
import { SimulationWrapper } from '../dynamics/simulation-wrapper.ts';
import type { Frame } from '../model/state.ts';

/** At most this much of the device's work has to be done again. */
const SAFE_POINT_MS = 2000;

/** A run on the GPU that outlives its device: the CPU takes it up from the last safe point and catches up. */
export class RecoveringSimulation extends SimulationWrapper {
  private safePointDue = 0;
  /** The step that the caller has been told is reached. */
  private reached: number;
  /** The settings since the safe point, each with the step from which it held. */
  private history: { readonly step: number; readonly settings: RunSettings }[];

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
    this.history.push({ step: this.reached, settings });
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

  private keep(snapshot: Snapshot): void {
    this.safePoint = structuredClone(snapshot);
    this.safePointDue = performance.now() + SAFE_POINT_MS;
    this.reached = snapshot.state.step;
    this.history = this.history.slice(-1).map(({ settings }) => ({ step: this.reached, settings }));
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
    for (const { step, settings } of history) {
      await onCpu.advance(step - onCpu.step);
      onCpu.update(settings);
    }
    await onCpu.advance(this.reached - onCpu.step);
  }
}
