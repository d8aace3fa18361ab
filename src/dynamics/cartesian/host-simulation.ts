import { describeShare, MAX_ITERATIONS, MixedSolver, shareOutConstraints } from '../../constraints/methods.ts';
import { rigidPartsOf } from '../../constraints/rigid-body.ts';
import type { SolverLimits } from '../../constraints/solver.ts';
import { constraintVirial } from '../../constraints/virial.ts';
import { FORCES_AND_TALLY, FORCES_ONLY, type Forces, type Profile } from '../../forces/forces.ts';
import { volumeOf } from '../../model/box.ts';
import { InstabilityError } from '../../model/errors.ts';
import { cloneState, copyState, type Frame, frameOf, type State } from '../../model/state.ts';
import type { Topology } from '../../model/topology.ts';
import { PS_PER_FS } from '../../model/units.ts';
import { explainInstability, LARGEST_MOVE_NM } from '../instability.ts';
import type { Sample } from '../sample.ts';
import type { Annotations, BackendName, RunSettings, Simulation, Snapshot } from '../simulation.ts';
import { kineticEnergyOf, removeCenterOfMassMotion } from '../velocities.ts';
import { BAROSTAT_INTERVAL, cellRescalingFactor, checkBoxHoldsCutoff } from './cell-rescaling.ts';
import { langevin } from './langevin.ts';
import { MolecularPressure } from './molecular-pressure.ts';
import { sampleCartesian } from './sampler.ts';
import { type CartesianSetup, checkCombination } from './setup.ts';
import type { Thermostat, ThermostatSystem } from './thermostat.ts';
import { velocityRescaling } from './velocity-rescaling.ts';

const THERMOSTATS: Record<RunSettings['thermostat'], (system: ThermostatSystem) => Thermostat | undefined> = {
  none: () => undefined,
  langevin,
  'v-rescale': velocityRescaling,
};

/** Cartesian dynamics in double precision on the host, with forces from any back end. */
export class HostSimulation implements Simulation {
  readonly topology: Topology;
  readonly degreesOfFreedom: number;
  readonly notes: readonly string[];
  readonly annotations: Annotations;
  private readonly state: State;
  private readonly masses: Float64Array;
  private readonly constraints: MixedSolver;
  private readonly limits: SolverLimits = { tolerance: 0, maxIterations: MAX_ITERATIONS, timestep: 0 };
  private readonly molecular: MolecularPressure;
  private readonly stepStart: Float64Array;
  private settings: RunSettings;
  private thermostat: Thermostat | undefined;
  private evaluated: 'nothing' | 'forces' | 'tally' = 'nothing';
  private heat = 0;
  private midStepKineticEnergy = Number.NaN;

  constructor(
    private readonly setup: CartesianSetup,
    private readonly forces: Forces,
    readonly backend: BackendName,
  ) {
    const shares = shareOutConstraints(setup.constraints, setup.settings.constraintMethod);
    this.topology = setup.system.topology;
    this.degreesOfFreedom = setup.degreesOfFreedom;
    this.notes = [...setup.notes, ...shares.map(describeShare)];
    this.annotations = { rigidParts: rigidPartsOf(setup.constraints) };
    this.state = setup.state;
    this.masses = setup.system.masses;
    this.constraints = new MixedSolver(shares, this.limits);
    this.molecular = new MolecularPressure(setup.system);
    this.stepStart = new Float64Array(setup.state.positions.length);
    this.settings = setup.settings;
    this.update(setup.settings);
  }

  get step(): number {
    return this.state.step;
  }

  get time(): number {
    return this.state.time;
  }

  async advance(steps: number): Promise<void> {
    try {
      for (let remaining = steps; remaining > 0; remaining--) await this.takeStep(remaining === 1);
    } catch (error) {
      throw error instanceof InstabilityError
        ? explainInstability(error, this.setup.system, this.settings, this.step + 1)
        : error;
    }
  }

  /** One constrained velocity Verlet step (RATTLE; Andersen 1983), with the thermostat in the middle of the drift. */
  private async takeStep(wantsTally: boolean): Promise<void> {
    const { state, thermostat } = this;
    const timestep = this.settings.timestep * PS_PER_FS;
    if (this.evaluated === 'nothing' || this.barostatActs(state.step)) await this.ensureTally();
    const scaling = this.barostatActs(state.step) ? this.barostatScaling() : 1;

    if (this.setup.fixedCenterOfMass) this.heat -= removeCenterOfMassMotion(this.masses, state.velocities);
    this.stepStart.set(state.positions);
    this.kick(timestep / 2);
    if (thermostat) this.driftWithThermostat(thermostat, timestep);
    else this.drift(timestep);
    this.constraints.constrainDrift(this.stepStart, state.positions, state.velocities, timestep);
    if (scaling !== 1) this.scaleBox(scaling);

    const tally = wantsTally || this.barostatActs(state.step + 1);
    await this.forces.evaluate(state, tally ? FORCES_AND_TALLY : FORCES_ONLY);
    this.evaluated = tally ? 'tally' : 'forces';
    this.kick(timestep / 2);
    this.constraints.projectVelocities(state.positions, state.velocities);
    state.step++;
    state.time += timestep;
  }

  private kick(duration: number): void {
    const { velocities, forces } = this.state;
    const { inverseMasses } = this.setup.constraints;
    const fastest = LARGEST_MOVE_NM / (2 * duration);
    let stable = true;
    for (let atom = 0; atom < inverseMasses.length; atom++) {
      const gain = duration * inverseMasses[atom];
      for (let n = 3 * atom; n < 3 * atom + 3; n++) {
        velocities[n] += gain * forces[n];
        if (!(Math.abs(velocities[n]) < fastest)) stable = false;
      }
    }
    if (stable) return;
    const runaways = [...inverseMasses.keys()].filter((atom) =>
      velocities.subarray(3 * atom, 3 * atom + 3).some((v) => !(Math.abs(v) < fastest)),
    );
    throw new InstabilityError('atoms flew apart', runaways);
  }

  private drift(duration: number): void {
    const { positions, velocities } = this.state;
    for (let n = 0; n < positions.length; n++) positions[n] += duration * velocities[n];
  }

  private driftWithThermostat(thermostat: Thermostat, timestep: number): void {
    const { velocities, step } = this.state;
    this.constraints.projectVelocities(this.stepStart, velocities);
    this.drift(timestep / 2);
    this.midStepKineticEnergy = kineticEnergyOf(this.masses, velocities);
    thermostat.act(velocities, this.midStepKineticEnergy, step, this.settings);
    if (thermostat.breaksConstraints) this.constraints.projectVelocities(this.stepStart, velocities);
    this.heat += kineticEnergyOf(this.masses, velocities) - this.midStepKineticEnergy;
    this.drift(timestep / 2);
  }

  private barostatActs(step: number): boolean {
    return this.settings.pressure !== null && step % BAROSTAT_INTERVAL === 0;
  }

  private barostatScaling(): number {
    const { state, molecular } = this;
    const cell = {
      volume: state.box ? volumeOf(state.box) : Number.NaN,
      moleculeCount: molecular.molecules.count,
      molecularVirial: molecular.virial(state, this.forces.tally.virial),
    };
    return cellRescalingFactor(cell, state.step, this.settings);
  }

  private scaleBox(factor: number): void {
    this.molecular.scale(this.state, factor);
    if (this.state.box) checkBoxHoldsCutoff(this.state.box, this.setup.model.cutoff);
  }

  private async ensureTally(): Promise<void> {
    if (this.evaluated !== 'tally') await this.forces.evaluate(this.state, FORCES_AND_TALLY);
    this.evaluated = 'tally';
  }

  async sample(): Promise<Sample> {
    await this.ensureTally();
    return sampleCartesian(this.setup, this.state, this.forces.tally, this.molecular, {
      midStepKineticEnergy: Number.isNaN(this.midStepKineticEnergy) ? undefined : this.midStepKineticEnergy,
      heat: this.settings.pressure === null ? this.heat : undefined,
      constraintIterations: this.constraints.report.iterations,
      constraintVirial: constraintVirial(this.constraints, this.masses, this.state, this.limits.timestep),
    });
  }

  async readFrame(): Promise<Frame> {
    return frameOf(this.state);
  }

  update(settings: RunSettings): void {
    checkCombination(this.setup.system, this.state, settings);
    if (!this.thermostat || settings.thermostat !== this.settings.thermostat) {
      this.thermostat = THERMOSTATS[settings.thermostat]({
        masses: this.masses,
        degreesOfFreedom: this.degreesOfFreedom,
      });
      this.midStepKineticEnergy = Number.NaN;
    }
    this.settings = settings;
    this.limits.tolerance = settings.constraintTolerance;
    this.limits.timestep = settings.timestep * PS_PER_FS;
  }

  async snapshot(): Promise<Snapshot> {
    const extras: Record<string, Float64Array> = {
      ...this.forces.snapshot?.(),
      heat: Float64Array.of(this.heat),
      midStepKineticEnergy: Float64Array.of(this.midStepKineticEnergy),
    };
    this.constraints.parts.forEach(({ memory }, part) => {
      if (memory) extras[`constraints${part}`] = memory.slice();
    });
    return { state: cloneState(this.state), extras };
  }

  async restore({ state, extras }: Snapshot): Promise<void> {
    copyState(state, this.state);
    this.forces.restore?.(extras);
    this.heat = extras.heat?.[0] ?? 0;
    this.midStepKineticEnergy = (this.thermostat && extras.midStepKineticEnergy?.[0]) ?? Number.NaN;
    this.constraints.parts.forEach(({ memory }, part) => {
      const saved = extras[`constraints${part}`];
      if (saved?.length === memory?.length) memory?.set(saved);
      else memory?.fill(0);
    });
    this.evaluated = 'nothing';
  }

  async profile(): Promise<Profile | undefined> {
    return this.forces.profile?.();
  }

  dispose(): void {
    this.forces.dispose();
  }
}
