import type { ConstraintSet } from '../constraints/solver.ts';
import type { Profile } from '../forces/forces.ts';
import type { Pull } from '../forces/spring.ts';
import { InputError } from '../model/errors.ts';
import type { Frame } from '../model/state.ts';
import type { Topology } from '../model/topology.ts';
import type { Sample } from './sample.ts';
import type { Annotations, BackendName, RunSettings, Simulation, Snapshot } from './simulation.ts';

/** Passes everything on to another Simulation; a subclass overrides what it changes. */
export abstract class SimulationWrapper implements Simulation {
  constructor(protected inner: Simulation) {}

  get topology(): Topology {
    return this.inner.topology;
  }

  get backend(): BackendName {
    return this.inner.backend;
  }

  get degreesOfFreedom(): number {
    return this.inner.degreesOfFreedom;
  }

  get notes(): readonly string[] {
    return this.inner.notes;
  }

  get annotations(): Annotations | undefined {
    return this.inner.annotations;
  }

  get held(): ConstraintSet | undefined {
    return this.inner.held;
  }

  get step(): number {
    return this.inner.step;
  }

  get time(): number {
    return this.inner.time;
  }

  advance(steps: number): Promise<void> {
    return this.inner.advance(steps);
  }

  sample(): Promise<Sample> {
    return this.inner.sample();
  }

  readFrame(): Promise<Frame> {
    return this.inner.readFrame();
  }

  update(settings: RunSettings): void {
    this.inner.update(settings);
  }

  async pull(pull: Pull | undefined): Promise<void> {
    if (!this.inner.pull) throw new InputError('This kind of dynamics has no spring to pull with.');
    await this.inner.pull(pull);
  }

  snapshot(): Promise<Snapshot> {
    return this.inner.snapshot();
  }

  restore(snapshot: Snapshot): Promise<void> {
    return this.inner.restore(snapshot);
  }

  async profile(): Promise<Profile | undefined> {
    return this.inner.profile?.();
  }

  dispose(): void {
    this.inner.dispose();
  }
}
