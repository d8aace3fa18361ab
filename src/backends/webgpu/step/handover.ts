import { rigidPartsOf } from '../../../constraints/rigid-body.ts';
import type { ConstraintSet } from '../../../constraints/solver.ts';
import { checkCombination } from '../../../dynamics/cartesian/combinations.ts';
import { HostSimulation } from '../../../dynamics/cartesian/host-simulation.ts';
import type { CartesianSetup } from '../../../dynamics/cartesian/setup.ts';
import type { Sample } from '../../../dynamics/sample.ts';
import type { Annotations, RunSettings, Simulation, Snapshot } from '../../../dynamics/simulation.ts';
import type { Profile } from '../../../forces/forces.ts';
import type { Pull } from '../../../forces/spring.ts';
import { cloneState, type Frame } from '../../../model/state.ts';
import type { Topology } from '../../../model/topology.ts';
import { DeviceForces } from '../forces/device-forces.ts';
import type { DeviceForceField } from '../forces/force-field.ts';
import { hasLiveMethods } from './device-settings.ts';
import { DeviceSimulation } from './device-simulation.ts';

/**
 * A run that is on the device whenever the live settings allow. While they name a method that only the host has,
 * or a spring pulls, the host steps with the device's forces, just as a run started with those settings would.
 */
export class Handover implements Simulation {
  readonly backend = 'webgpu';
  readonly topology: Topology;
  readonly degreesOfFreedom: number;
  readonly annotations: Annotations;
  readonly held: ConstraintSet;
  private readonly device: DeviceSimulation;
  /** Who has the state. */
  private holder: Simulation;
  /** Who has the latest settings, and takes the state over at the next call. */
  private heir: Simulation;
  private settings: RunSettings;
  private isPulled = false;

  constructor(
    private readonly setup: CartesianSetup,
    private readonly field: DeviceForceField,
  ) {
    this.device = new DeviceSimulation(setup, field);
    this.holder = this.device;
    this.heir = this.device;
    this.settings = setup.settings;
    this.topology = setup.system.topology;
    this.degreesOfFreedom = setup.degreesOfFreedom;
    this.held = setup.constraints;
    this.annotations = { rigidParts: rigidPartsOf(setup.constraints) };
  }

  get notes(): readonly string[] {
    return this.heir.notes;
  }

  get step(): number {
    return this.holder.step;
  }

  get time(): number {
    return this.holder.time;
  }

  async advance(steps: number): Promise<void> {
    return (await this.current()).advance(steps);
  }

  async sample(): Promise<Sample> {
    return (await this.current()).sample();
  }

  async readFrame(): Promise<Frame> {
    return this.holder.readFrame();
  }

  update(settings: RunSettings): void {
    const { setup, device, holder } = this;
    // The host books what a change does to its thermostat's energy, even if it is about to hand over.
    if (holder !== device) holder.update(settings);
    if (hasLiveMethods(settings) && !this.isPulled) {
      device.update(settings);
      this.heir = device;
    } else if (holder !== device) {
      this.heir = holder;
    } else if (this.heir !== device) {
      this.heir.update(settings);
    } else {
      checkCombination(setup.system, setup.state, settings);
      const onHost = { ...setup, settings, state: cloneState(setup.state) };
      this.heir = new HostSimulation(onHost, new DeviceForces(this.field), this.backend);
    }
    this.settings = settings;
  }

  async pull(pull: Pull | undefined): Promise<void> {
    this.isPulled = pull !== undefined;
    this.update(this.settings);
    for (const simulation of new Set([this.holder, this.heir])) await simulation.pull?.(pull);
  }

  async snapshot(): Promise<Snapshot> {
    return (await this.current()).snapshot();
  }

  restore(snapshot: Snapshot): Promise<void> {
    this.holder = this.heir;
    return this.holder.restore(snapshot);
  }

  async profile(): Promise<Profile | undefined> {
    return this.holder.profile?.();
  }

  dispose(): void {
    this.device.dispose();
  }

  private async current(): Promise<Simulation> {
    const { holder, device } = this;
    if (this.heir === holder) return holder;
    const snapshot = await holder.snapshot();
    // For the same reason, the host takes the run as it was, and only then the new settings.
    if (holder === device) this.heir.update(device.inForce);
    await this.restore(snapshot);
    this.holder.update(this.settings);
    return this.holder;
  }
}
