import type { MixedSolver } from '../../../constraints/methods.ts';
import type { CartesianSetup } from '../../../dynamics/cartesian/setup.ts';
import { Stages } from '../../../dynamics/cartesian/stages.ts';
import type { Thermostat } from '../../../dynamics/cartesian/thermostats/thermostat.ts';
import { THERMOSTAT_SHAPE, THERMOSTATS } from '../../../dynamics/cartesian/thermostats/thermostats.ts';
import type { RunSettings, Snapshot } from '../../../dynamics/simulation.ts';
import type { Forces } from '../../../forces/forces.ts';
import type { Observation } from './device-run.ts';

type Extras = Snapshot['extras'];

/**
 * The thermostat's heat and variables at a whole step. The device closes a step only when it begins the next, so for
 * an onlooker the host's own thermostat closes it, on a copy.
 */
export class ThermostatAccount {
  readonly stages: Stages;
  private thermostat: Thermostat;
  /** What the device's sums of heat and of the bath's work start from. */
  private earlier = { heat: 0, work: 0 };

  /** `update` writes to the velocities of the set-up's state. */
  constructor(setup: CartesianSetup, forces: Forces, solver: MixedSolver) {
    this.stages = new Stages({ ...setup, state: { ...setup.state } }, forces, solver);
    this.thermostat = THERMOSTATS[setup.settings.thermostat](this.stages);
  }

  get actsInMiddle(): boolean {
    return this.thermostat.middle !== undefined;
  }

  /** What the total energy has gained from outside. */
  get gain(): number {
    return this.stages.heat - this.ownEnergy();
  }

  /** As HostSimulation does: another kind of thermostat starts afresh, and the difference in energy counts as heat. */
  adopt(settings: RunSettings): void {
    const { stages } = this;
    const [before, energyBefore] = [stages.settings, this.ownEnergy()];
    stages.settings = settings;
    if (THERMOSTAT_SHAPE.some((name) => settings[name] !== before[name])) {
      this.thermostat = THERMOSTATS[settings.thermostat](stages);
    }
    stages.heat += this.ownEnergy() - energyBefore;
  }

  /** The state's positions and velocities must be those observed, and `step` its number. */
  update(observation: Observation, step: number): void {
    const { stages, thermostat } = this;
    const { heat, memory } = this.onDevice(observation);
    stages.heat = heat;
    stages.state.step = step - 1;
    thermostat.memory?.set(memory);
    if (observation.clock.owedKick > 0 && !observation.hasFailed) thermostat.close?.();
  }

  /** Under the host's names. */
  snapshot(): Extras {
    const { memory } = this.thermostat;
    return { heat: Float64Array.of(this.stages.heat), ...(memory && { [this.memoryName()]: memory.slice() }) };
  }

  /** The heat and then the variables, before the step is closed. */
  unclosed(observation: Observation): Float64Array {
    const { heat, memory } = this.onDevice(observation);
    return Float64Array.of(heat, ...memory);
  }

  /** The same of a snapshot's closed step. What it lacks is zero. */
  closedIn(extras: Extras): Float64Array {
    const values = new Float64Array(1 + (this.thermostat.memory?.length ?? 0));
    const memory = extras[this.memoryName()];
    values[0] = extras.heat?.[0] ?? 0;
    if (memory?.length === values.length - 1) values.set(memory, 1);
    return values;
  }

  /** For when the device's sums are cleared. Takes what `unclosed` or `closedIn` gave, and returns the bath's rates. */
  restart(values: Float64Array): Float64Array {
    this.earlier = { heat: values[0], work: values[1] ?? 0 };
    return values.subarray(2);
  }

  private onDevice({ sums, bathRates }: Observation): { heat: number; memory: number[] } {
    const memory = [this.earlier.work + sums.bathWork, ...bathRates].slice(0, this.thermostat.memory?.length ?? 0);
    return { heat: this.earlier.heat + sums.heat, memory };
  }

  private ownEnergy(): number {
    return this.thermostat.energy?.() ?? 0;
  }

  private memoryName(): string {
    return `thermostat-${this.stages.settings.thermostat}`;
  }
}
