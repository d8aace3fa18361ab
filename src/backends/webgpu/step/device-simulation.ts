import { describeShare, MAX_ITERATIONS, MixedSolver, shareOutConstraints } from '../../../constraints/methods.ts';
import { constraintVirial } from '../../../constraints/virial.ts';
import { checkCombination } from '../../../dynamics/cartesian/combinations.ts';
import { MolecularPressure } from '../../../dynamics/cartesian/molecular-pressure.ts';
import { sampleCartesian } from '../../../dynamics/cartesian/sampler.ts';
import type { CartesianSetup } from '../../../dynamics/cartesian/setup.ts';
import { explainInstability } from '../../../dynamics/instability.ts';
import type { Sample } from '../../../dynamics/sample.ts';
import type { RunSettings, Simulation, Snapshot } from '../../../dynamics/simulation.ts';
import { createTally, type Profile } from '../../../forces/forces.ts';
import { largestDifference } from '../../../math/arrays.ts';
import { cloneState, type Frame, type State } from '../../../model/state.ts';
import type { Topology } from '../../../model/topology.ts';
import { PS_PER_FS } from '../../../model/units.ts';
import type { DeviceForceField } from '../forces/force-field.ts';
import { planBlocks } from './blocks.ts';
import { DeviceRun, type Observation } from './device-run.ts';
import { SOLVES_PER_STEP, TIGHTEST_TOLERANCE } from './device-settings.ts';
import { DeviceIntegrator } from './integrator.ts';

/** Relative; enough for the constraints' virial, which the host works out for a sample. */
const VIRIAL_TOLERANCE = 1e-7;

/** Cartesian dynamics with the whole step on the device. It takes the steps that HostSimulation would. */
export class DeviceSimulation implements Simulation {
  readonly backend = 'webgpu';
  readonly topology: Topology;
  readonly degreesOfFreedom: number;
  readonly notes: readonly string[];
  /** Its step and time are always current, and its arrays as of the last `observe`. */
  private readonly state: State;
  private readonly molecular: MolecularPressure;
  private readonly hostSolver: MixedSolver;
  private readonly integrator: DeviceIntegrator;
  private readonly run: DeviceRun;
  private readonly tally = createTally();
  private settings: RunSettings;
  private tuning: Float64Array;
  /** From before the device's own sum began. */
  private earlierHeat = 0;
  /** Whether the present thermostat has seen the middle of a step. */
  private hasMidStep = false;

  constructor(
    private readonly setup: CartesianSetup,
    private readonly field: DeviceForceField,
  ) {
    const { system, constraints, settings } = setup;
    const limits = { tolerance: VIRIAL_TOLERANCE, maxIterations: MAX_ITERATIONS, timestep: PS_PER_FS };
    this.hostSolver = new MixedSolver(shareOutConstraints(constraints, settings.constraintMethod), limits);
    const plan = planBlocks(constraints, setup.state.positions, settings.constraintMethod !== 'constraint-force');
    const isLoosened =
      settings.constraintTolerance < TIGHTEST_TOLERANCE && plan.shares.some(({ method }) => method !== 'settle');
    this.topology = system.topology;
    this.degreesOfFreedom = setup.degreesOfFreedom;
    this.notes = [
      ...setup.notes,
      ...plan.shares.map(describeShare),
      ...(isLoosened ? [`In single precision the constraint tolerance is ${TIGHTEST_TOLERANCE}.`] : []),
    ];
    this.state = cloneState(setup.state);
    this.settings = settings;
    this.tuning = plan.tuning;
    this.molecular = new MolecularPressure(system);
    this.integrator = new DeviceIntegrator(field, setup, plan, this.molecular);
    this.run = new DeviceRun(field, this.integrator, setup);
    this.load(setup.state, setup.state.velocities, 0, 0);
  }

  get step(): number {
    return this.state.step;
  }

  get time(): number {
    return this.state.time;
  }

  async advance(steps: number): Promise<void> {
    if (steps <= 0) return;
    const { state, settings } = this;
    const { begun, failure } = await this.run.advance(state.step, steps);
    for (let n = failure ? 1 : 0; n < begun; n++) {
      state.step++;
      state.time += settings.timestep * PS_PER_FS;
    }
    if (failure) throw explainInstability(failure, this.setup.system, settings, state.step + 1);
    this.hasMidStep = settings.thermostat !== 'none';
  }

  async sample(): Promise<Sample> {
    const { setup, state, settings } = this;
    const { sums, clock, sweeps } = await this.observe();
    return sampleCartesian(setup, state, this.tally, this.molecular, {
      midStepKineticEnergy: this.hasMidStep ? clock.midStepKineticEnergy : undefined,
      heat: settings.pressure === null ? this.earlierHeat + sums.heat : undefined,
      // SETTLE counts as one pass.
      constraintIterations: Math.max(sweeps, Math.min(1, setup.constraints.distances.count)),
      constraintSolves: setup.constraints.distances.count > 0 ? SOLVES_PER_STEP[settings.thermostat] : 0,
      constraintVirial: constraintVirial(this.hostSolver, setup.system.masses, state, settings.timestep * PS_PER_FS),
    });
  }

  async readFrame(): Promise<Frame> {
    const positions = new Float32Array(this.state.positions.length);
    return { step: this.step, time: this.time, positions, box: await this.run.readPositions(positions) };
  }

  update(settings: RunSettings): void {
    checkCombination(this.setup.system, this.state, settings);
    if (settings.thermostat !== this.settings.thermostat) this.hasMidStep = false;
    this.settings = settings;
    this.integrator.update(settings);
  }

  async snapshot(): Promise<Snapshot> {
    const { sums, clock, carried } = await this.observe();
    return {
      state: cloneState(this.state),
      extras: {
        heat: Float64Array.of(this.earlierHeat + sums.heat),
        midStepKineticEnergy: Float64Array.of(this.hasMidStep ? clock.midStepKineticEnergy : Number.NaN),
        webgpuVelocities: carried,
        webgpuOwedKick: Float64Array.of(clock.owedKick),
        webgpuTuning: this.tuning.slice(),
      },
    };
  }

  async restore({ state, extras }: Snapshot): Promise<void> {
    const { webgpuVelocities, webgpuOwedKick, webgpuTuning } = extras;
    const midStepKineticEnergy = extras.midStepKineticEnergy?.[0] ?? Number.NaN;
    this.earlierHeat = extras.heat?.[0] ?? 0;
    this.hasMidStep = this.settings.thermostat !== 'none' && !Number.isNaN(midStepKineticEnergy);
    if (webgpuTuning?.length === this.tuning.length) this.tuning = webgpuTuning.slice();
    if (webgpuVelocities?.length === state.velocities.length && webgpuOwedKick) {
      this.load(state, webgpuVelocities, webgpuOwedKick[0], midStepKineticEnergy);
      // They no longer lead to the state's velocities if that has been edited, or comes from another device.
      if (largestDifference((await this.observe()).wholeStep, state.velocities) === 0) return;
    }
    this.load(state, state.velocities, 0, midStepKineticEnergy);
  }

  async profile(): Promise<Profile> {
    await this.observe();
    return this.field.profile();
  }

  dispose(): void {
    this.field.gpu.dispose();
  }

  private load(state: State, velocities: Float64Array, owedKick: number, midStepKineticEnergy: number): void {
    const { positions, box, step, time } = state;
    const clock = { steps: step, owedKick, midStepKineticEnergy };
    this.run.load({ positions, box, velocities, clock, tuning: this.tuning });
    this.state.step = step;
    this.state.time = time;
  }

  /** Brings `state` and `tally` up to date. */
  private async observe(): Promise<Observation> {
    const { state } = this;
    const observation = await this.run.observe(state.positions);
    state.velocities.set(observation.wholeStep);
    if (observation.box) state.box?.set(observation.box);
    observation.sums.copyForces(state.forces);
    this.field.copyTally(observation.sums, state.box, this.tally);
    return observation;
  }
}
